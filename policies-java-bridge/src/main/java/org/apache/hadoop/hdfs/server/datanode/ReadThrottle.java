package org.apache.hadoop.hdfs.server.datanode;

import org.apache.hadoop.hdfs.util.DataTransferThrottler;

/** Reads back a DataNode's limit on block reads, which only this package can see. */
public final class ReadThrottle {
  private ReadThrottle() {}

  /** Returns the limit in force, or zero. */
  public static long bytesPerSecond(DataNode node) {
    DataTransferThrottler throttler = node.getXferServer().getReadThrottler();
    return throttler == null ? 0 : throttler.getBandwidth();
  }
}
