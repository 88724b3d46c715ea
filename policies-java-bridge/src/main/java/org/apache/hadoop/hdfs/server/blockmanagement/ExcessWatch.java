package org.apache.hadoop.hdfs.server.blockmanagement;

import org.apache.hadoop.hdfs.protocol.DatanodeID;
import org.apache.hadoop.hdfs.server.namenode.FSNamesystem;

/**
 * Learns which block a deletion is about, which Hadoop does not tell a policy.
 *
 * <p>Just before it calls the policy, the BlockManager asks its map of excess replicas about each
 * replica of that block. This class takes that map's place, behaves the same, and remembers the
 * question. The alternative, a search for a block with the offered replicas, is quadratic.
 */
final class ExcessWatch extends ExcessRedundancyMap {
  private final FSNamesystem namesystem;
  private BlockInfo lastAsked;

  private ExcessWatch(FSNamesystem namesystem) {
    this.namesystem = namesystem;
  }

  static ExcessWatch install(FSNamesystem namesystem) throws ReflectiveOperationException {
    ExcessWatch watch = new ExcessWatch(namesystem);
    Release.replaceExcessMap(namesystem, watch, watch::requireAsked);
    return watch;
  }

  /** Puts a question of its own to the BlockManager, which must pass it on to this map. */
  private void requireAsked() {
    BlockInfo block = new BlockInfoContiguous((short) 1);
    DatanodeID nobody = new DatanodeID("0.0.0.0", "", "", 0, 0, 0, 0);
    namesystem.getBlockManager().isExcess(new DatanodeDescriptor(nobody), block);
    if (lastAsked != block) {
      throw new UnknownInternals("BlockManager.isExcess does not ask its excessRedundancyMap");
    }
    lastAsked = null;
  }

  @Override
  boolean contains(DatanodeDescriptor node, BlockInfo block) {
    if (Release.mayDelete(namesystem)) {
      lastAsked = block;
    }
    return isExcess(node, block);
  }

  /** Answers without taking note of the question. */
  boolean isExcess(DatanodeDescriptor node, BlockInfo block) {
    return super.contains(node, block);
  }

  /** Returns the node's replicas, less those that only wait to be deleted. */
  int keptOn(DatanodeDescriptor node) {
    return node.numBlocks() - getSize4Testing(node.getDatanodeUuid());
  }

  BlockInfo lastAsked() {
    return lastAsked;
  }
}
