package org.apache.hadoop.hdfs.server.blockmanagement;

import org.apache.hadoop.fs.StorageType;

/** How many blocks must fit on a node that is to take one. Since 3.4, it is a policy's setting. */
abstract class WriteMargin extends ForwardedSettings {
  /** Returns the storage that can take a block, by the policy's own margin, or null. */
  static DatanodeStorageInfo storageWithRoom(
      DatanodeDescriptor node, StorageType type, long size, BlockPlacementPolicy policy) {
    return node.chooseStorage4Block(type, size, policy.getMinBlocksForWrite());
  }

  @Override
  public void setMinBlocksForWrite(int blocks) {
    base().setMinBlocksForWrite(blocks);
  }

  @Override
  public int getMinBlocksForWrite() {
    return base().getMinBlocksForWrite();
  }
}
