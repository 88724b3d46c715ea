package placebench.policies.cover;

import java.util.List;

/**
 * Where each block of a record is read from.
 *
 * @param sources one node for each block, in the record's order
 */
public record Cover<N>(List<N> sources, double cost) {}
