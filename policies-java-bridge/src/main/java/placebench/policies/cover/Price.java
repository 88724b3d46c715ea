package placebench.policies.cover;

/** What a source costs: a latency, paid once if it is used, and a cost for each block it sends. */
public record Price(double latency, double perBlock) {
  public static final Price FREE = new Price(0, 0);

  public Price {
    if (!(latency >= 0 && perBlock >= 0 && Double.isFinite(latency + perBlock))) {
      throw new IllegalArgumentException(
          "a latency of " + latency + " and " + perBlock + " a block: both must be 0 or more");
    }
  }

  double of(int blocks) {
    return blocks == 0 ? 0 : latency + perBlock * blocks;
  }
}
