package org.apache.hadoop.hdfs.server.blockmanagement;

/** Hands to another policy the settings that every release's NameNode changes while it runs. */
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
}
