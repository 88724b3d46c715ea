package placebench.policies.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;

/** The choice of sources for one reader's blocks, and three ways to make it. */
public final class SetCover<N> {
  private final List<N> nodes = new ArrayList<>();
  private final List<BitSet> held = new ArrayList<>();
  private final Price[] prices;

  /** Each block's holders, as positions in {@link #nodes}. */
  private final int[][] holders;

  /** {@code blocks} lists the holders of each block; every block needs one. */
  public SetCover(List<? extends Collection<N>> blocks, Function<N, Price> price) {
    Map<N, Integer> positions = new HashMap<>();
    holders = new int[blocks.size()][];
    for (int block = 0; block < holders.length; block++) {
      if (blocks.get(block).isEmpty()) {
        throw new IllegalArgumentException("no node holds block " + block + " of the record");
      }
      holders[block] =
          blocks.get(block).stream()
              .distinct()
              .mapToInt(node -> positions.computeIfAbsent(node, this::add))
              .toArray();
      for (int source : holders[block]) {
        held.get(source).set(block);
      }
    }
    prices = nodes.stream().map(price).toArray(Price[]::new);
  }

  /** Takes, again and again, the source with the least cost per newly covered block. */
  public Cover<N> greedy() {
    int[] sourceOf = new int[holders.length];
    BitSet missing = allBlocks();
    int[] gain = held.stream().mapToInt(BitSet::cardinality).toArray();
    while (!missing.isEmpty()) {
      BitSet taken = take(bestValue(gain), missing, sourceOf);
      taken.stream().flatMap(block -> Arrays.stream(holders[block])).forEach(s -> gain[s]--);
    }
    return cover(sourceOf);
  }

  /** The paper's baseline: takes any source that has a missing block, and all it has of those. */
  public Cover<N> random(Random random) {
    int[] sourceOf = new int[holders.length];
    BitSet missing = allBlocks();
    List<Integer> untried = new ArrayList<>();
    for (int source = 0; source < nodes.size(); source++) {
      untried.add(source);
    }
    // Passing over the useless ones in a random order is a uniform draw among the useful.
    while (!missing.isEmpty()) {
      take(untried.remove(random.nextInt(untried.size())), missing, sourceOf);
    }
    return cover(sourceOf);
  }

  /**
   * Returns a cheapest cover, or nothing if proving one takes more than {@code branches} branches
   * of the search. The problem is NP-hard.
   */
  public Optional<Cover<N>> exact(long branches) {
    return new ExactSearch(holders, prices, branches).solve().map(this::cover);
  }

  private int add(N node) {
    nodes.add(node);
    held.add(new BitSet());
    return nodes.size() - 1;
  }

  private BitSet allBlocks() {
    BitSet all = new BitSet();
    all.set(0, holders.length);
    return all;
  }

  /** Of equally cheap sources, the one that covers more leaves fewer to connect to. */
  private int bestValue(int[] gain) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int source = 0; source < gain.length; source++) {
      if (gain[source] > 0) {
        double each = prices[source].latency() / gain[source] + prices[source].perBlock();
        if (each < least || each == least && gain[source] > gain[best]) {
          best = source;
          least = each;
        }
      }
    }
    return best;
  }

  private BitSet take(int source, BitSet missing, int[] sourceOf) {
    BitSet taken = (BitSet) held.get(source).clone();
    taken.and(missing);
    missing.andNot(taken);
    taken.stream().forEach(block -> sourceOf[block] = source);
    return taken;
  }

  private Cover<N> cover(int[] sourceOf) {
    int[] sent = new int[nodes.size()];
    for (int source : sourceOf) {
      sent[source]++;
    }
    double cost = 0;
    for (int source = 0; source < sent.length; source++) {
      cost += prices[source].of(sent[source]);
    }
    return new Cover<>(Arrays.stream(sourceOf).mapToObj(nodes::get).toList(), cost);
  }
}
