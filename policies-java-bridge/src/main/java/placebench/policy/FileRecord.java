package placebench.policy;

import java.util.List;

/**
 * A stretch of a file that a job cannot split.
 *
 * @param wholeOn in a deletion, the nodes known to hold all of its blocks; else empty
 */
public record FileRecord(long offset, long length, List<Node> wholeOn) {}
