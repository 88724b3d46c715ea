package org.apache.hadoop.hdfs.server.datanode;

import org.apache.hadoop.hdfs.util.DataTransferThrottler;

/**
 * Holds a DataNode's block reads to so many operations a second, beside any limit on their bytes. A
 * request costs one operation, for its seek, and one more for each MiB that it reads.
 */
public final class OperationThrottle extends DataTransferThrottler {
  /** Costs and rates are counted in bytes, of which an operation is worth this many. */
  private static final long OPERATION = 1 << 20;

  /** A request ends with a packet that holds only its own length. */
  private static final long LAST_PACKET = Integer.BYTES;

  private final DataTransferThrottler bytes;
  private final DataTransferThrottler operations;

  private OperationThrottle(DataTransferThrottler bytes, long rate) {
    super(bytes == null ? 0 : bytes.getBandwidth());
    this.bytes = bytes;
    operations = new DataTransferThrottler(rate);
  }

  /** Adds the limit to a byte limit that has just been set or lifted. Zero adds none. */
  public static void add(DataNode node, long rate) {
    if (rate > 0) {
      ReadHook.set(node, new OperationThrottle(ReadHook.get(node), rate));
    }
  }

  /** Returns the limit in force, or zero. */
  public static long rate(DataNode node) {
    return ReadHook.get(node) instanceof OperationThrottle throttle
        ? throttle.operations.getBandwidth()
        : 0;
  }

  @Override
  public void throttle(long packet) {
    operations.throttle(packet <= LAST_PACKET ? OPERATION : packet);
    if (bytes != null) {
      bytes.throttle(packet);
    }
  }
}
