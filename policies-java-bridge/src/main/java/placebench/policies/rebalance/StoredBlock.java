package placebench.policies.rebalance;

import java.util.List;

/**
 * A block as it is stored now.
 *
 * @param reads how often it was read in each interval, oldest first
 */
public record StoredBlock(long id, long size, List<Machine> holders, List<Long> reads) {}
