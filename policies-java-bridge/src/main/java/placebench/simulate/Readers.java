package placebench.simulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import placebench.agent.Failure;
import placebench.policies.cover.Cover;
import placebench.policies.cover.Price;
import placebench.policies.cover.SetCover;
import placebench.policy.Node;

/**
 * The simulation of Xiao, Shang and Wang (2012, section 5.2): a reader in a random rack fetches
 * every block of a dataset, and pays the latency of each rack that it uses, once.
 */
final class Readers {
  /**
   * So many readers, each with a routing table of its own.
   *
   * @param method random, greedy or exact
   * @param latencies how many latencies there are, from 0 and {@code stepMillis} apart
   */
  record Request(String dataset, String method, int latencies, double stepMillis, int readers) {}

  /** Means over the readers. */
  record Paid(double millis, double racks) {
    Paid plus(Paid other, int among) {
      return new Paid(millis + other.millis / among, racks + other.racks / among);
    }
  }

  private static final Paid NOTHING = new Paid(0, 0);

  /** The paper's random choice is the mean of this many. */
  private static final int RANDOM_CHOICES = 40;

  /** Bounds the exact search, as branches times blocks, to some minutes for one reader. */
  private static final long SEARCH_EFFORT = 2_000_000_000L;

  private final Request request;
  private final List<String> racks;
  private final List<List<String>> blocks;

  Readers(Request request, List<SimulatedNode> nodes, Dataset dataset) {
    this.request = request;
    racks = nodes.stream().map(Node::rack).distinct().toList();
    blocks =
        dataset.blocks().stream().map(b -> b.holders.stream().map(Node::rack).toList()).toList();
  }

  /** Under one seed every method meets the same routing tables. */
  Paid read(long seed) throws Failure {
    SplittableRandom tables = new SplittableRandom(~seed);
    Random choices = new Random(tables.nextLong());
    Paid mean = NOTHING;
    for (int reader = 0; reader < request.readers(); reader++) {
      SetCover<String> problem = new SetCover<>(blocks, routingTable(tables)::get);
      mean = mean.plus(solve(problem, choices), request.readers());
    }
    return mean;
  }

  private Map<String, Price> routingTable(SplittableRandom random) {
    Map<String, Price> prices = new HashMap<>();
    for (String rack : racks) {
      prices.put(rack, new Price(random.nextInt(request.latencies()) * request.stepMillis(), 0));
    }
    prices.put(racks.get(random.nextInt(racks.size())), Price.FREE);
    return prices;
  }

  private Paid solve(SetCover<String> problem, Random choices) throws Failure {
    return switch (request.method()) {
      case "greedy" -> paid(problem.greedy());
      case "exact" -> paid(problem.exact(SEARCH_EFFORT / blocks.size()).orElseThrow(this::tooHard));
      case "random" -> {
        Paid mean = NOTHING;
        for (int choice = 0; choice < RANDOM_CHOICES; choice++) {
          mean = mean.plus(paid(problem.random(choices)), RANDOM_CHOICES);
        }
        yield mean;
      }
      default -> throw new Failure("there is no way to cover named " + request.method());
    };
  }

  private Failure tooHard() {
    return new Failure(
        "the exact search gave up on %s blocks in %s racks; use fewer of either"
            .formatted(blocks.size(), racks.size()));
  }

  private static Paid paid(Cover<String> cover) {
    return new Paid(cover.cost(), cover.sources().stream().distinct().count());
  }
}
