package org.apache.hadoop.hdfs.server.blockmanagement;

/** Hands to another policy the settings that this release's NameNode changes while it runs. */
abstract class ForwardedSettings extends BlockPlacementPolicy {
  abstract BlockPlacementPolicy base();

  @Override
  public void setExcludeSlowNodesEnabled(boolean enable) {
    base().setExcludeSlowNodesEnabled(enable);
  }

  @Override
  public boolean getExcludeSlowNodesEnabled() {
    return base().getExcludeSlowNodesEnabled();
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
