package placebench.policies.cover;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Weighted set cover scheduling (Xiao, Shang and Wang, 2012) of one job's records. */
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
  private final ToIntFunction<N> slots;

  /**
   * @param slots how many tasks a node runs at once
   */
  public Wscs(Distance<N> distance, ToIntFunction<N> slots) {
    this.distance = distance;
    this.slots = slots;
  }

  /**
   * Gives each record in turn to its cheapest holder with a free slot; of equals, to the one with
   * most free. A job's splits are all made before it starts, so a node's slots count once for each
   * wave that the job needs. If no holder has one left, the cheapest of them takes the record.
   *
   * @param records for each record, the holders of each of its blocks
   */
  public List<Assignment<N>> assign(List<? extends List<? extends Collection<N>>> records) {
    Map<N, Integer> free = slotsOverAllWaves(records);
    Comparator<Assignment<N>> bestFirst =
        Comparator.comparing((Assignment<N> each) -> free.get(each.primary()) <= 0)
            .thenComparingDouble(Assignment::cost)
            .thenComparingInt(each -> -free.get(each.primary()));
    List<Assignment<N>> assignments = new ArrayList<>();
    for (List<? extends Collection<N>> blocks : records) {
      Assignment<N> best =
          holders(blocks)
              .map(primary -> on(primary, blocks))
              .min(bestFirst)
              .orElseThrow(() -> new IllegalArgumentException("no node holds any of the record"));
      free.merge(best.primary(), -1, Integer::sum);
      assignments.add(best);
    }
    return assignments;
  }

  /** Only holders count, as no other node can be a primary. */
  private Map<N, Integer> slotsOverAllWaves(List<? extends List<? extends Collection<N>>> records) {
    Map<N, Integer> all = new HashMap<>();
    records.forEach(blocks -> holders(blocks).forEach(n -> all.put(n, slots.applyAsInt(n))));
    int atOnce = Math.max(1, all.values().stream().mapToInt(Integer::intValue).sum());
    int waves = (records.size() + atOnce - 1) / atOnce;
    all.replaceAll((node, each) -> each * waves);
    return all;
  }

  private Stream<N> holders(List<? extends Collection<N>> blocks) {
    return blocks.stream().<N>flatMap(Collection::stream).distinct();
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
