package org.apache.hadoop.hdfs.server.blockmanagement;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.server.namenode.FSNamesystem;
import org.apache.hadoop.hdfs.server.namenode.INode;
import org.apache.hadoop.hdfs.server.namenode.INodeFile;
import org.apache.hadoop.hdfs.server.namenode.snapshot.Snapshot;
import placebench.adapter.core.DatasetCounts;
import placebench.adapter.core.FileBlock;
import placebench.policy.Block;
import placebench.policy.FileRecord;
import placebench.policy.Node;
import placebench.records.WholeRecords;

/** Finds the file and the dataset of a block that is losing replicas, under the write lock. */
final class Datasets {
  /** A block and its file. */
  record Located(BlockInfo block, INodeFile file) {}

  private final Set<String> roots;
  private final ClusterView cluster;
  private final ExcessWatch excess;
  private final FSNamesystem namesystem;
  private final DatasetCounts counts;
  private final RecordIndex records;

  /** Where the last search ended. A file's blocks come in order, so the next is one step on. */
  private BlockInfo[] searched;

  private int index;
  private long offset;

  Datasets(
      Configuration conf,
      ClusterView cluster,
      ExcessWatch excess,
      FSNamesystem namesystem,
      RecordIndex records) {
    this.records = records;
    this.cluster = cluster;
    this.excess = excess;
    this.namesystem = namesystem;
    roots = Set.copyOf(conf.getTrimmedStringCollection("placebench.datasets"));
    counts =
        new DatasetCounts(
            () -> cluster.all().stream().<Node>map(cluster::view).toList(),
            node -> excess.keptOn(ClusterView.descriptor(node)),
            System::nanoTime);
  }

  /** Returns the block that Hadoop is asking about, if it does have the offered replicas. */
  Optional<Located> locate(Collection<DatanodeStorageInfo> offered) {
    BlockInfo block = excess.lastAsked();
    if (block == null
        || block.isDeleted()
        || offered.stream().anyMatch(storage -> block.findStorageInfo(storage) < 0)) {
      return Optional.empty();
    }
    return Optional.ofNullable(namesystem.getBlockCollection(block.getBlockCollectionId()))
        .map(file -> new Located(block, file));
  }

  Block describe(Located at, int keep) {
    BlockInfo[] blocks = at.file().getBlocks();
    // A block that only a snapshot still holds is not among its file's.
    boolean found = blocks == searched && seek(at.block()) || rewind(blocks) && seek(at.block());
    Block block =
        new FileBlock(
            at.file().getFullPathName(),
            at.file().getId(),
            found ? OptionalInt.of(index) : OptionalInt.empty(),
            found ? OptionalLong.of(offset) : OptionalLong.empty(),
            at.block().getNumBytes(),
            keep);
    return records.toDelete(block, record -> wholeOn(at.file(), record));
  }

  private List<Node> wholeOn(INodeFile file, FileRecord record) {
    BlockInfo[] blocks = file.getBlocks();
    List<DatanodeDescriptor> whole =
        WholeRecords.holders(
            record, file.getPreferredBlockSize(), blocks.length, i -> keepers(blocks[i]));
    return cluster.refreshed(whole, file.getPreferredBlockSize());
  }

  /** Lists the nodes that hold a block, less those whose replica only waits to be deleted. */
  private List<DatanodeDescriptor> keepers(BlockInfo block) {
    List<DatanodeDescriptor> nodes = new ArrayList<>();
    for (DatanodeStorageInfo storage : namesystem.getBlockManager().getStorages(block)) {
      if (!excess.isExcess(storage.getDatanodeDescriptor(), block)) {
        nodes.add(storage.getDatanodeDescriptor());
      }
    }
    return nodes;
  }

  private boolean rewind(BlockInfo[] blocks) {
    searched = blocks;
    index = 0;
    offset = 0;
    return blocks.length > 0;
  }

  private boolean seek(BlockInfo block) {
    while (index < searched.length && searched[index] != block) {
      offset += searched[index++].getNumBytes();
    }
    return index < searched.length;
  }

  ToIntFunction<Node> replicasOf(Located at, List<Node> holders) {
    INode dataset = datasetOf(at.file());
    return counts.of(dataset.getId(), holders, () -> count(dataset, new HashMap<>()));
  }

  void deleted(Located at, List<DatanodeStorageInfo> replicas) {
    Set<Long> within = new HashSet<>();
    for (INode inode = at.file(); inode != null; inode = inode.getParent()) {
      within.add(inode.getId());
    }
    for (DatanodeStorageInfo replica : replicas) {
      counts.deleted(cluster.view(replica.getDatanodeDescriptor()), within);
    }
  }

  /** Returns the folder just under one of the roots, or else the file's own folder. */
  private INode datasetOf(INodeFile file) {
    INode folder = file.getParent();
    for (INode inode = folder; inode != null; inode = inode.getParent()) {
      if (inode.getParent() != null && roots.contains(inode.getParent().getFullPathName())) {
        return inode;
      }
    }
    return folder == null ? file : folder;
  }

  private Map<Node, Integer> count(INode inode, Map<Node, Integer> replicas) {
    if (inode.isDirectory()) {
      for (INode child : inode.asDirectory().getChildrenList(Snapshot.CURRENT_STATE_ID)) {
        count(child, replicas);
      }
    } else if (inode.isFile()) {
      for (BlockInfo block : inode.asFile().getBlocks()) {
        keepers(block).forEach(node -> replicas.merge(cluster.view(node), 1, Integer::sum));
      }
    }
    return replicas;
  }
}
