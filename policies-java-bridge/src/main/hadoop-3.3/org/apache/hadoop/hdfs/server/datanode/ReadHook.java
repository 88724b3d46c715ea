package org.apache.hadoop.hdfs.server.datanode;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.channels.FileChannel;
import org.apache.hadoop.hdfs.DFSConfigKeys;
import org.apache.hadoop.hdfs.client.HdfsClientConfigKeys;
import org.apache.hadoop.hdfs.server.datanode.fsdataset.FsVolumeSpi;
import org.apache.hadoop.hdfs.util.DataTransferThrottler;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.net.SocketOutputStream;

/**
 * Gives a DataNode of 3.3 the throttler of block reads that later ones have. Each packet of a block
 * goes to its socket through the DataNode's FileIoProvider. This one takes its place, and calls the
 * throttler as 3.4 does: after each packet of a read, with the length of its data and checksums.
 */
final class ReadHook extends FileIoProvider {
  /** In a thread's name while it serves a reader. Copies between DataNodes are not held back. */
  private static final String READING = "[Sending block ";

  private static final int CHECKSUM_BYTES = 4;

  private final int chunk;
  private volatile DataTransferThrottler throttler;

  private ReadHook(DataNode node) {
    super(node.getConf(), node);
    chunk =
        node.getConf()
            .getInt(
                HdfsClientConfigKeys.DFS_BYTES_PER_CHECKSUM_KEY,
                HdfsClientConfigKeys.DFS_BYTES_PER_CHECKSUM_DEFAULT);
  }

  /** Null is none. */
  static void set(DataNode node, DataTransferThrottler throttler) {
    if (node.getFileIoProvider() instanceof ReadHook hook) {
      hook.throttler = throttler;
    } else if (throttler != null) {
      install(node).throttler = throttler;
    }
  }

  static DataTransferThrottler get(DataNode node) {
    return node.getFileIoProvider() instanceof ReadHook hook ? hook.throttler : null;
  }

  private static ReadHook install(DataNode node) {
    DNConf conf = node.getDnConf();
    if (!conf.transferToAllowed
        || conf.encryptDataTransfer
        || conf.getSaslPropsResolver() != null) {
      throw new IllegalStateException(
          "Hadoop 3.3 can limit reads only if they go straight to a socket; leave %s, %s and %s unset"
              .formatted(
                  DFSConfigKeys.DFS_DATANODE_TRANSFERTO_ALLOWED_KEY,
                  DFSConfigKeys.DFS_ENCRYPT_DATA_TRANSFER_KEY,
                  HdfsClientConfigKeys.DFS_DATA_TRANSFER_PROTECTION_KEY));
    }
    ReadHook hook = new ReadHook(node);
    try {
      Field field = DataNode.class.getDeclaredField("fileIoProvider");
      field.setAccessible(true);
      field.set(node, hook);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this DataNode's reads cannot be limited", e);
    }
    return hook;
  }

  @Override
  public void transferToSocketFully(
      FsVolumeSpi volume,
      SocketOutputStream socket,
      FileChannel file,
      long position,
      int count,
      LongWritable waited,
      LongWritable took)
      throws IOException {
    super.transferToSocketFully(volume, socket, file, position, count, waited, took);
    DataTransferThrottler limit = throttler;
    if (limit != null && Thread.currentThread().getName().contains(READING)) {
      long chunks = (count + chunk - 1L) / chunk;
      limit.throttle(Integer.BYTES + chunks * CHECKSUM_BYTES + count);
    }
  }
}
