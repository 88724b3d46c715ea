package org.apache.hadoop.hdfs.server.datanode;

import org.apache.hadoop.hdfs.util.DataTransferThrottler;

/** Where a DataNode keeps the throttler of its block reads. Null is none. */
final class ReadHook {
  private ReadHook() {}

  static void set(DataNode node, DataTransferThrottler throttler) {
    node.getXferServer().setReadThrottler(throttler);
  }

  static DataTransferThrottler get(DataNode node) {
    return node.getXferServer().getReadThrottler();
  }
}
