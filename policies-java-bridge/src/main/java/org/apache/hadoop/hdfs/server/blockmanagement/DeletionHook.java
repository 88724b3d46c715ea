package org.apache.hadoop.hdfs.server.blockmanagement;

import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.hadoop.hdfs.protocol.DatanodeInfo;
import placebench.adapter.core.Deleter;
import placebench.adapter.core.Tally;
import placebench.policy.Node;

/** Turns Hadoop's request for excess replicas into a question for a deletion policy, and back. */
final class DeletionHook {
  /** Hadoop's arguments, and the policy that judges a block's racks. The hint may be null. */
  record Excess(
      Collection<DatanodeStorageInfo> replicas,
      int keep,
      DatanodeDescriptor hint,
      BlockPlacementPolicy base) {}

  /** Hadoop's own choice. */
  interface Default {
    List<DatanodeStorageInfo> choose();
  }

  private final Deleter deleter;
  private final ClusterView cluster;
  private final Datasets datasets;
  private final Tally tally;

  DeletionHook(Deleter deleter, ClusterView cluster, Datasets datasets, Tally tally) {
    this.deleter = deleter;
    this.cluster = cluster;
    this.datasets = datasets;
    this.tally = tally;
  }

  List<DatanodeStorageInfo> delete(Excess excess, Default byDefault) {
    Optional<Datasets.Located> block = datasets.locate(excess.replicas());
    if (block.isEmpty()) {
      tally.fellBack("the block could not be identified");
      return byDefault.choose();
    }
    List<DatanodeStorageInfo> chosen =
        cluster.decide(() -> choose(excess, block.get())).orElseGet(byDefault::choose);
    synchronized (cluster) {
      datasets.deleted(block.get(), chosen);
    }
    return chosen;
  }

  private Optional<List<DatanodeStorageInfo>> choose(Excess excess, Datasets.Located block) {
    Map<DatanodeDescriptor, DatanodeStorageInfo> storages = new IdentityHashMap<>();
    excess.replicas().forEach(replica -> storages.put(replica.getDatanodeDescriptor(), replica));
    Optional<String> obstacle = obstacle(excess, storages.keySet());
    if (obstacle.isPresent()) {
      tally.fellBack(obstacle.get());
      return Optional.empty();
    }
    List<Node> holders = cluster.refreshed(storages.keySet(), block.block().getNumBytes());
    Deleter.Request request =
        new Deleter.Request(
            datasets.describe(block, excess.keep()),
            holders,
            datasets.replicasOf(block, holders),
            wellPlaced(excess));
    return deleter
        .delete(request)
        .map(nodes -> nodes.stream().map(ClusterView::descriptor).map(storages::get).toList());
  }

  private Optional<String> obstacle(Excess excess, Collection<DatanodeDescriptor> holders) {
    if (holders.contains(excess.hint())) {
      return Optional.of("a move named the replica to delete");
    }
    // Keeping the replica of a node that has died could lose the block.
    if (holders.stream().anyMatch(cluster::isSilent)) {
      return Optional.of("a node that holds the block had stopped sending heartbeats");
    }
    if (excess.replicas().stream().map(DatanodeStorageInfo::getStorageType).distinct().count()
        > 1) {
      return Optional.of("the replicas were on several storage types");
    }
    return Optional.empty();
  }

  /** A layout that the base rejects would be re-replicated and deleted again, without end. */
  private static Optional<Predicate<List<Node>>> wellPlaced(Excess excess) {
    if (excess.base().getClass() == BlockPlacementPolicyDefault.class) {
      return Optional.empty();
    }
    return Optional.of(
        nodes -> {
          var locations = nodes.stream().map(ClusterView::descriptor).toArray(DatanodeInfo[]::new);
          return excess
              .base()
              .verifyBlockPlacement(locations, excess.keep())
              .isPlacementPolicySatisfied();
        });
  }
}
