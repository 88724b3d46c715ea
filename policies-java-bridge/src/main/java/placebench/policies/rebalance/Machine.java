package placebench.policies.rebalance;

/** A live DataNode: its hardware as the experiment describes it, and its free bytes now. */
public record Machine(
    String name,
    String rack,
    double ghz,
    int cores,
    long memory,
    double iops,
    long disk,
    long free) {}
