package placebench.policies.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SetCoverTest {
  private static final int NODES = 9;

  /** Node 0 looks the best value, but nodes 1 and 2 are needed anyway and cover everything. */
  private static final SetCover<Integer> TRAP =
      new SetCover<>(
          List.of(List.of(1), List.of(0, 1), List.of(0, 2), List.of(2)),
          node -> new Price(node == 0 ? 1 : 2, 0));

  @Test
  void greedyCanMissTheOptimum() {
    assertEquals(new Cover<>(List.of(1, 0, 0, 2), 5), TRAP.greedy());
    assertEquals(Optional.of(new Cover<>(List.of(1, 1, 2, 2), 4)), TRAP.exact(100));
  }

  @Test
  void anUnfinishedSearchGivesNoAnswer() {
    assertEquals(Optional.empty(), TRAP.exact(2));
  }

  @Test
  void randomDrawsEvenlyAmongUsefulSources() {
    SetCover<Integer> one = new SetCover<>(List.of(List.of(0, 1, 2)), node -> new Price(node, 0));
    Random random = new Random(1);
    double sum = IntStream.range(0, 3000).mapToDouble(i -> one.random(random).cost()).sum();
    assertEquals(1, sum / 3000, 0.06);
  }

  @Property(tries = 400, seed = "1")
  void exactEqualsBruteForceAndNoCoverIsCheaper(@ForAll long seed, @ForAll boolean latencyOnly) {
    Random random = new Random(seed);
    List<Price> prices = new ArrayList<>();
    for (int node = 0; node < NODES; node++) {
      prices.add(new Price(random.nextInt(8), latencyOnly ? 0 : random.nextInt(4)));
    }
    List<List<Integer>> blocks = new ArrayList<>();
    for (int left = random.nextInt(16); left > 0; left--) {
      blocks.add(random.ints(1 + random.nextInt(4), 0, NODES).boxed().toList());
    }
    SetCover<Integer> problem = new SetCover<>(blocks, prices::get);
    Cover<Integer> exact = problem.exact(Long.MAX_VALUE).orElseThrow();

    assertEquals(bruteForce(blocks, prices), exact.cost());
    for (Cover<Integer> cover : List.of(exact, problem.greedy(), problem.random(random))) {
      List<Integer> sources = cover.sources();
      assertEquals(blocks.size(), sources.size());
      IntStream.range(0, sources.size())
          .forEach(block -> assertTrue(blocks.get(block).contains(sources.get(block))));
      double paid =
          sources.stream().distinct().mapToDouble(node -> prices.get(node).latency()).sum()
              + sources.stream().mapToDouble(node -> prices.get(node).perBlock()).sum();
      assertEquals(paid, cover.cost());
      assertTrue(cover.cost() >= exact.cost());
    }
  }

  /** Tries every set of nodes. */
  private static double bruteForce(List<List<Integer>> blocks, List<Price> prices) {
    double least = Double.POSITIVE_INFINITY;
    for (int set = 0; set < 1 << NODES; set++) {
      double cost = 0;
      for (int node = 0; node < NODES; node++) {
        cost += (set >> node & 1) * prices.get(node).latency();
      }
      for (List<Integer> holders : blocks) {
        double cheapest = Double.POSITIVE_INFINITY;
        for (int node : holders) {
          if ((set >> node & 1) == 1) {
            cheapest = Math.min(cheapest, prices.get(node).perBlock());
          }
        }
        cost += cheapest;
      }
      least = Math.min(least, cost);
    }
    return least;
  }
}
