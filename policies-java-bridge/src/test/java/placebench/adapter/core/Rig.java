package placebench.adapter.core;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import placebench.policy.Block;
import placebench.policy.DeletionPolicy;
import placebench.policy.Node;
import placebench.policy.PlacementPolicy;

/** Asks policies through the real safety rules, with no NameNode. Blocks are one byte long. */
public final class Rig {
  public final Tally tally = new Tally();
  private final Guard guard = new Guard(tally, Duration.ZERO);

  public static Block block(long file, int replication) {
    return new FileBlock(
        "/data/f", file, OptionalInt.empty(), OptionalLong.empty(), 1, replication);
  }

  public static long racks(List<? extends Node> nodes) {
    return nodes.stream().map(Node::rack).distinct().count();
  }

  public Optional<List<Node>> place(PlacementPolicy policy, Placer.Request request) {
    return new Placer(policy, guard, tally).place(request);
  }

  /** Places a new block for a client outside the cluster, and takes its space. */
  public List<Node> write(PlacementPolicy policy, List<TestNode> nodes, Block block) {
    var request =
        new Placer.Request(
            block,
            block.replication(),
            List.copyOf(nodes),
            List.of(),
            Set.of(),
            Optional.empty(),
            Optional.empty());
    List<Node> chosen = place(policy, request).orElseThrow();
    chosen.forEach(node -> ((TestNode) node).free(node.free() - block.size()));
    return chosen;
  }

  public Optional<List<Node>> delete(DeletionPolicy policy, Deleter.Request request) {
    return new Deleter(policy, guard, tally).delete(request);
  }

  public Optional<List<Node>> delete(
      DeletionPolicy policy, List<Node> holders, Map<Node, Integer> counts, int keep) {
    return delete(
        policy, new Deleter.Request(block(1, keep), holders, counts::get, Optional.empty()));
  }
}
