package placebench.policies;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import placebench.policy.Context;
import placebench.policy.Node;
import placebench.policy.Placement;
import placebench.policy.PlacementPolicy;

/**
 * Network-sensitive block placement (Meng, Zhao, Zhao and Ding, 2015, Algorithm II): keeps blocks
 * off nodes with a busy network until those are {@code ts2} freer than the rest.
 */
public final class Nsbps implements PlacementPolicy {
  private static final double DEFAULT_TS1 = 1000;

  /** The paper's ts2 is 5 GB on disks of 119 GB. */
  private static final double DEFAULT_TS2_SHARE = 5.0 / 119;

  private final double ts1;
  private final double ts2;
  private final Map<Node, Long> lastTurn = new HashMap<>();
  private long turns;

  public Nsbps(Context context) {
    ts1 = context.number("ts1", DEFAULT_TS1);
    ts2 = context.number("ts2", Double.NaN);
  }

  @Override
  public Node place(Placement placement) {
    List<Node> scope = placement.preferred();
    List<Node> quiet = scope.stream().filter(node -> !busy(node)).toList();
    boolean anyBusy = quiet.size() < scope.size();
    if (quiet.isEmpty() || anyBusy && gap(placement.nodes()) >= allowedGap(placement.nodes())) {
      return MostFree.among(scope);
    }
    // The longest wait, not a cursor, so that turns stay fair as scopes and loads change.
    Node next =
        Collections.min(quiet, Comparator.comparingLong(node -> lastTurn.getOrDefault(node, 0L)));
    lastTurn.put(next, ++turns);
    return next;
  }

  private boolean busy(Node node) {
    return node.packetsPerSecond() >= ts1;
  }

  private double gap(List<Node> nodes) {
    return meanFree(nodes, true) - meanFree(nodes, false);
  }

  private double meanFree(List<Node> nodes, boolean busy) {
    return nodes.stream().filter(n -> busy(n) == busy).mapToLong(Node::free).average().orElse(0);
  }

  private double allowedGap(List<Node> nodes) {
    if (!Double.isNaN(ts2)) {
      return ts2;
    }
    return DEFAULT_TS2_SHARE * nodes.stream().mapToLong(Node::capacity).average().orElse(0);
  }
}
