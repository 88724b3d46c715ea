package org.apache.hadoop.hdfs.server.blockmanagement;

import org.apache.hadoop.fs.StorageType;

/** How many blocks must fit on a node that is to take one. In 3.3, no policy has a say in it. */
abstract class WriteMargin extends ForwardedSettings {
  /** Returns the storage that can take a block, or null. */
  static DatanodeStorageInfo storageWithRoom(
      DatanodeDescriptor node, StorageType type, long size, BlockPlacementPolicy unused) {
    return node.chooseStorage4Block(type, size);
  }
}
