package placebench.policies.cover;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Schedules one job's records, remembering how many each node has been given. */
public final class Wscs<N> {
  /** What it costs a primary to use another node. It is never asked about the primary itself. */
  public interface Distance<N> {
    Price between(N primary, N source);
  }

  /**
   * A record's task runs on the primary.
   *
   * @param sources the node to read each block from, which is the primary wherever it is a holder
   */
  public record Assignment<N>(N primary, List<N> sources, double cost) {}

  private final Distance<N> distance;
  private final Map<N, Integer> assigned = new HashMap<>();

  public Wscs(Distance<N> distance) {
    this.distance = distance;
  }

  /**
   * Tries each holder as the primary, and keeps the cheapest; of equals, the least assigned.
   *
   * @param blocks the holders of each of the record's blocks
   */
  public Assignment<N> assign(List<? extends Collection<N>> blocks) {
    Comparator<Assignment<N>> cheapest = Comparator.comparingDouble(Assignment::cost);
    Assignment<N> best =
        blocks.stream()
            .flatMap(Collection::stream)
            .distinct()
            .map(primary -> on(primary, blocks))
            .min(cheapest.thenComparingInt(each -> assigned.getOrDefault(each.primary(), 0)))
            .orElseThrow(() -> new IllegalArgumentException("no node holds any of the record"));
    assigned.merge(best.primary(), 1, Integer::sum);
    return best;
  }

  /** Returns the greedy sources for a task that runs on a given node, holder or not. */
  public Assignment<N> on(N primary, List<? extends Collection<N>> blocks) {
    List<List<N>> missing = new ArrayList<>();
    for (Collection<N> holders : blocks) {
      if (!holders.contains(primary)) {
        missing.add(List.copyOf(holders));
      }
    }
    Cover<N> cover = new SetCover<>(missing, node -> distance.between(primary, node)).greedy();
    Iterator<N> remote = cover.sources().iterator();
    List<N> sources = new ArrayList<>();
    for (Collection<N> holders : blocks) {
      sources.add(holders.contains(primary) ? primary : remote.next());
    }
    return new Assignment<>(primary, List.copyOf(sources), cover.cost());
  }
}
