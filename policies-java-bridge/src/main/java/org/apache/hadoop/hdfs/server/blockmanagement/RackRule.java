package org.apache.hadoop.hdfs.server.blockmanagement;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.apache.hadoop.hdfs.protocol.DatanodeInfo;
import placebench.policy.Node;

/**
 * The base policy's rule for a block's racks, where it is stricter than the default's. The NameNode
 * judges every layout by it, and would copy and delete without end on one that fails.
 */
record RackRule(
    BlockPlacementPolicy base, int replicas, Function<Node, DatanodeDescriptor> descriptor) {
  Optional<Predicate<List<Node>>> wellPlaced() {
    return ifStricter(nodes -> judge(nodes).isPlacementPolicySatisfied());
  }

  Optional<ToIntFunction<List<Node>>> shortfall() {
    return ifStricter(nodes -> judge(nodes).getAdditionalReplicasRequired());
  }

  private <T> Optional<T> ifStricter(T test) {
    return base.getClass() == BlockPlacementPolicyDefault.class
        ? Optional.empty()
        : Optional.of(test);
  }

  private BlockPlacementStatus judge(List<Node> nodes) {
    return base.verifyBlockPlacement(
        nodes.stream().map(descriptor).toArray(DatanodeInfo[]::new), replicas);
  }
}
