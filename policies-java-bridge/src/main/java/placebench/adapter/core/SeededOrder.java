package placebench.adapter.core;

import java.util.Comparator;
import java.util.SplittableRandom;
import placebench.policy.Node;

/** The order in which policies see nodes. It depends on nothing but the seed and their names. */
public record SeededOrder(long seed) implements Comparator<Node> {
  @Override
  public int compare(Node a, Node b) {
    int byRank = Long.compare(rank(a), rank(b));
    return byRank != 0 ? byRank : a.name().compareTo(b.name());
  }

  private long rank(Node node) {
    return mix(mix(seed) + node.name().hashCode());
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
