package org.example;

import java.util.Collection;
import org.apache.hadoop.fs.StorageType;
import org.apache.hadoop.hdfs.server.blockmanagement.BlockPlacementPolicyDefault;
import org.apache.hadoop.hdfs.server.blockmanagement.DatanodeDescriptor;
import org.apache.hadoop.net.Node;

/** An ordinary Hadoop policy, which never chooses the node n-1. */
public class NotFirst extends BlockPlacementPolicyDefault {
  @Override
  protected DatanodeDescriptor chooseDataNode(
      String scope, Collection<Node> excluded, StorageType type) {
    DatanodeDescriptor node = super.chooseDataNode(scope, excluded, type);
    if (node == null || !node.getHostName().startsWith("n-1.")) {
      return node;
    }
    excluded.add(node);
    return super.chooseDataNode(scope, excluded, type);
  }
}
