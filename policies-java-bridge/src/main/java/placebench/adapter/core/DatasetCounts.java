package placebench.adapter.core;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import placebench.policy.Node;

/**
 * Each node's replicas of the datasets being lowered.
 *
 * <p>Counting a dataset for each block, or each file, would be quadratic. So it is counted once and
 * then follows the deletions. Nothing announces other changes, such as a raised factor; they show
 * as a node whose total is not what the deletions explain, and all counts are then dropped.
 */
public final class DatasetCounts {
  /** A pause ends a lowering: changes that cancel out in the totals may have happened in it. */
  private static final long PAUSE = TimeUnit.SECONDS.toNanos(1);

  /** On a cluster that never stops changing, a count is kept this many times as long as it took. */
  private static final int PATIENCE = 4;

  private final Supplier<? extends Collection<Node>> nodes;
  private final ToIntFunction<Node> totalReplicas;
  private final LongSupplier nanoTime;
  private final Map<Long, Map<Node, Integer>> counts = new HashMap<>();

  /** Each node's total, if nothing but deletions has happened since the oldest count. */
  private final Map<Node, Integer> totals = new HashMap<>();

  private long keptUntil;
  private long lastUsed;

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
    if (isStale(holders)) {
      counts.clear();
    }
    if (!counts.containsKey(dataset)) {
      counts.put(dataset, take(count));
    }
    lastUsed = nanoTime.getAsLong();
    Map<Node, Integer> replicas = counts.get(dataset);
    return node -> replicas.getOrDefault(node, 0);
  }

  /** Notes that a node loses a replica, which is part of each of the datasets {@code within}. */
  public void deleted(Node node, Collection<Long> within) {
    totals.merge(node, -1, Integer::sum);
    for (long dataset : within) {
      if (counts.containsKey(dataset)) {
        counts.get(dataset).merge(node, -1, Integer::sum);
      }
    }
  }

  private Map<Node, Integer> take(Supplier<Map<Node, Integer>> count) {
    long started = nanoTime.getAsLong();
    Map<Node, Integer> own = new HashMap<>(count.get());
    if (counts.isEmpty()) {
      nodes.get().forEach(node -> totals.put(node, totalReplicas.applyAsInt(node)));
    }
    long ended = nanoTime.getAsLong();
    long owed = counts.isEmpty() ? 0 : Math.max(0, keptUntil - started);
    keptUntil = ended + owed + PATIENCE * (ended - started);
    return own;
  }

  private boolean isStale(List<Node> holders) {
    long now = nanoTime.getAsLong();
    if (now - keptUntil < 0) {
      return false;
    }
    return now - lastUsed > PAUSE
        || holders.stream().anyMatch(n -> totals.getOrDefault(n, 0) != totalReplicas.applyAsInt(n));
  }
}
