package org.apache.hadoop.hdfs.server.datanode;

import org.apache.hadoop.hdfs.util.DataTransferThrottler;

/** Sets and reads back a DataNode's limit on block reads, which only this package can see. */
public final class ReadThrottle {
  private ReadThrottle() {}

  /** Zero lifts the limit. */
  public static void set(DataNode node, long bytesPerSecond) {
    ReadHook.set(node, bytesPerSecond > 0 ? new DataTransferThrottler(bytesPerSecond) : null);
  }

  /** Returns the limit in force, or zero. */
  public static long bytesPerSecond(DataNode node) {
    DataTransferThrottler throttler = ReadHook.get(node);
    return throttler == null ? 0 : throttler.getBandwidth();
  }
}
