package placebench.adapter.core;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import placebench.policy.Node;

/**
 * Each node's replicas of the datasets being lowered.
 *
 * <p>Counting a dataset for each block, or each file, would be quadratic. So it is counted once and
 * then follows the deletions. Nothing announces other changes, such as a raised factor; they show
 * as a node whose total is not what the deletions explain, and the dataset is then counted again.
 */
public final class DatasetCounts {
  private static final int REMEMBERED_DATASETS = 16;

  /** A pause ends a lowering: changes that cancel out in the totals may have happened in it. */
  private static final long PAUSE = TimeUnit.SECONDS.toNanos(1);

  /** On a cluster that never stops changing, a count is kept this many times as long as it took. */
  private static final int PATIENCE = 4;

  private final Supplier<? extends Collection<Node>> nodes;
  private final ToIntFunction<Node> totalReplicas;
  private final LongSupplier nanoTime;
  private final Map<Long, Census> censuses = new LinkedHashMap<>(16, 0.75f, true);

  /** {@code totalReplicas} counts a node's replicas of all data, less those chosen for deletion. */
  public DatasetCounts(
      Supplier<? extends Collection<Node>> nodes,
      ToIntFunction<Node> totalReplicas,
      LongSupplier nanoTime) {
    this.nodes = nodes;
    this.totalReplicas = totalReplicas;
    this.nanoTime = nanoTime;
  }

  /** Returns a dataset's replicas by node, calling {@code count} if the holders' may be stale. */
  public ToIntFunction<Node> of(
      long dataset, List<Node> holders, Supplier<Map<Node, Integer>> count) {
    Census census = censuses.get(dataset);
    if (census == null || census.isStale(holders)) {
      census = new Census(count);
      censuses.put(dataset, census);
      if (censuses.size() > REMEMBERED_DATASETS) {
        censuses.remove(censuses.keySet().iterator().next());
      }
    }
    census.lastUsed = nanoTime.getAsLong();
    Map<Node, Integer> own = census.own;
    return node -> own.getOrDefault(node, 0);
  }

  /** Notes that a node loses a replica, which is part of the datasets that {@code within} takes. */
  public void deleted(Node node, LongPredicate within) {
    censuses.forEach(
        (dataset, census) -> {
          census.totals.merge(node, -1, Integer::sum);
          if (within.test(dataset)) {
            census.own.merge(node, -1, Integer::sum);
          }
        });
  }

  private final class Census {
    private final Map<Node, Integer> own;
    private final Map<Node, Integer> totals = new HashMap<>();
    private final long keptUntil;
    private long lastUsed;

    Census(Supplier<Map<Node, Integer>> count) {
      long started = nanoTime.getAsLong();
      own = new HashMap<>(count.get());
      nodes.get().forEach(node -> totals.put(node, totalReplicas.applyAsInt(node)));
      long ended = nanoTime.getAsLong();
      keptUntil = ended + PATIENCE * (ended - started);
    }

    boolean isStale(List<Node> holders) {
      long now = nanoTime.getAsLong();
      if (now - keptUntil < 0) {
        return false;
      }
      return now - lastUsed > PAUSE
          || holders.stream()
              .anyMatch(n -> totals.getOrDefault(n, 0) != totalReplicas.applyAsInt(n));
    }
  }
}
