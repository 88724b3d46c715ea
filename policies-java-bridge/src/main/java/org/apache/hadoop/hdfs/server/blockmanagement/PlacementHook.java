package org.apache.hadoop.hdfs.server.blockmanagement;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.hadoop.fs.StorageType;
import org.apache.hadoop.hdfs.protocol.BlockStoragePolicy;
import org.apache.hadoop.hdfs.server.namenode.FSDirectory;
import org.apache.hadoop.hdfs.server.namenode.FSNamesystem;
import org.apache.hadoop.hdfs.server.namenode.INode;
import org.apache.hadoop.hdfs.server.namenode.INodeFile;
import org.apache.hadoop.net.NetworkTopology;
import placebench.adapter.core.Displacement;
import placebench.adapter.core.FileBlock;
import placebench.adapter.core.Placer;
import placebench.adapter.core.Tally;
import placebench.policy.Block;
import placebench.policy.Node;

/** Turns Hadoop's request for targets into a question for a placement policy, and back. */
final class PlacementHook {
  enum Cause {
    NEW_BLOCK,
    RECOVERY,
    REPLICATION
  }

  /** Hadoop's arguments. The writer and the excluded nodes may be null. */
  record Need(
      Cause cause,
      String path,
      int wanted,
      org.apache.hadoop.net.Node writer,
      List<DatanodeStorageInfo> holders,
      Set<org.apache.hadoop.net.Node> excluded,
      long size,
      BlockStoragePolicy storage) {}

  private final Placer placer;
  private final ClusterView cluster;
  private final FSNamesystem namesystem;
  private final NetworkTopology topology;
  private final RecordIndex records;
  private final Tally tally;

  PlacementHook(
      Placer placer,
      ClusterView cluster,
      FSNamesystem namesystem,
      RecordIndex records,
      Tally tally) {
    this.records = records;
    this.placer = placer;
    this.cluster = cluster;
    this.namesystem = namesystem;
    this.tally = tally;
    topology = namesystem.getBlockManager().getDatanodeManager().getNetworkTopology();
  }

  /** Returns the targets in pipeline order, or nothing if Hadoop is to choose. */
  Optional<DatanodeStorageInfo[]> place(
      Need need, boolean hinted, boolean avoidWriter, BlockPlacementPolicy base) {
    // A factor above the number of nodes is usual for a job's own files.
    int wanted = Math.min(need.wanted(), topology.getNumOfLeaves() - need.holders().size());
    if (wanted <= 0) {
      return Optional.empty();
    }
    if (hinted) {
      return fallBack(Displacement.HINTED.reason());
    }
    List<StorageType> types =
        need.storage().chooseStorageTypes((short) (need.holders().size() + wanted));
    if (Set.copyOf(types).size() != 1) {
      return fallBack(Displacement.MIXED_POLICY.reason());
    }
    Optional<Block> block = Release.reading(namesystem, () -> describe(need)).map(records::toPlace);
    if (block.isEmpty()) {
      return fallBack("the path was not a file");
    }
    Room room = node -> WriteMargin.storageWithRoom(node, types.get(0), need.size(), base);
    return cluster.decide(() -> choose(need, block.get(), wanted, avoidWriter, room, base));
  }

  /** Hadoop's own test for space: the storage that can take the block, or null. */
  private interface Room {
    DatanodeStorageInfo on(DatanodeDescriptor node);
  }

  private Optional<DatanodeStorageInfo[]> choose(
      Need need,
      Block block,
      int wanted,
      boolean avoidWriter,
      Room room,
      BlockPlacementPolicy base) {
    List<Node> nodes = cluster.refreshed(cluster.live(), need.size());
    // The source of a copy may be on its way out of service, and so not among the nodes.
    Optional<Node> writer =
        need.writer() instanceof DatanodeDescriptor node
            ? Optional.of(cluster.view(node))
            : Optional.empty();
    Map<Node, DatanodeStorageInfo> storages = new HashMap<>();
    Set<Node> excluded = new HashSet<>();
    for (Node node : nodes) {
      DatanodeDescriptor descriptor = ClusterView.descriptor(node);
      storages.put(node, room.on(descriptor));
      if (storages.get(node) == null
          || need.excluded() != null && need.excluded().contains(descriptor)
          || avoidWriter && descriptor == need.writer()) {
        excluded.add(node);
      }
    }
    List<Node> holders =
        need.holders().stream().<Node>map(s -> cluster.view(s.getDatanodeDescriptor())).toList();
    var rule = new RackRule(base, block.replication(), ClusterView::descriptor);
    Optional<List<Node>> chosen =
        placer.place(
            new Placer.Request(block, wanted, nodes, holders, excluded, writer, rule.shortfall()));
    if (chosen.isEmpty()) {
      return Optional.empty();
    }
    List<DatanodeStorageInfo> targets =
        new ArrayList<>(need.cause() == Cause.RECOVERY ? need.holders() : List.of());
    for (Node node : chosen.get()) {
      cluster.view(ClusterView.descriptor(node)).promise(need.size());
      targets.add(storages.get(node));
    }
    return Optional.of(pipeline(need.writer(), targets));
  }

  /** Orders targets as Hadoop does: each hop goes to the nearest one left. */
  private DatanodeStorageInfo[] pipeline(
      org.apache.hadoop.net.Node writer, List<DatanodeStorageInfo> targets) {
    DatanodeStorageInfo[] pipeline = new DatanodeStorageInfo[targets.size()];
    var last = topology.contains(writer) ? writer : targets.get(0).getDatanodeDescriptor();
    for (int hop = 0; hop < pipeline.length; hop++) {
      var from = last;
      pipeline[hop] =
          Collections.min(
              targets,
              Comparator.comparingInt(s -> topology.getDistance(from, s.getDatanodeDescriptor())));
      targets.remove(pipeline[hop]);
      last = pipeline[hop].getDatanodeDescriptor();
    }
    return pipeline;
  }

  /** Reads the block's position from its file. Counting calls would go wrong on every retry. */
  private Optional<Block> describe(Need need) {
    try {
      INode inode = namesystem.getFSDirectory().getINode(need.path(), FSDirectory.DirOp.READ);
      return inode != null && inode.isFile()
          ? Optional.of(blockOf(inode.asFile(), need))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException | AssertionError e) {
      // Hadoop asserts that a path is absolute, and that of a file being deleted is not.
      return Optional.empty();
    }
  }

  private static Block blockOf(INodeFile file, Need need) {
    OptionalInt index = OptionalInt.empty();
    OptionalLong offset = OptionalLong.empty();
    if (need.cause() != Cause.REPLICATION) {
      boolean isNew = need.cause() == Cause.NEW_BLOCK;
      index = OptionalInt.of(file.numBlocks() - (isNew ? 0 : 1));
      // The NameNode learns the last block's length only after it has placed the next.
      offset = OptionalLong.of(file.computeFileSize(isNew, true));
    }
    return new FileBlock(
        need.path(), file.getId(), index, offset, need.size(), file.getFileReplication());
  }

  private <T> Optional<T> fallBack(String reason) {
    tally.fellBack(reason);
    return Optional.empty();
  }
}
