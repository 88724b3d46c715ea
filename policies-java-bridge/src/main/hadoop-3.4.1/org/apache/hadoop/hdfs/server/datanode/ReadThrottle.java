package org.apache.hadoop.hdfs.server.datanode;

import org.apache.hadoop.conf.ReconfigurationException;
import org.apache.hadoop.hdfs.DFSConfigKeys;
import org.apache.hadoop.hdfs.util.DataTransferThrottler;

/** Sets and reads back a DataNode's limit on block reads, which only this package can see. */
public final class ReadThrottle {
  private ReadThrottle() {}

  /** Zero lifts the limit. */
  public static void set(DataNode node, long bytesPerSecond) throws ReconfigurationException {
    node.reconfigureProperty(
        DFSConfigKeys.DFS_DATANODE_DATA_READ_BANDWIDTHPERSEC_KEY, Long.toString(bytesPerSecond));
  }

  /** Returns the limit in force, or zero. */
  public static long bytesPerSecond(DataNode node) {
    DataTransferThrottler throttler = node.getXferServer().getReadThrottler();
    return throttler == null ? 0 : throttler.getBandwidth();
  }
}
