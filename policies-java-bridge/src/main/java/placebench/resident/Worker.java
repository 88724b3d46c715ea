package placebench.resident;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.hdfs.DFSConfigKeys;
import org.apache.hadoop.hdfs.server.datanode.DataNode;
import org.apache.hadoop.metrics2.lib.DefaultMetricsSystem;
import org.apache.hadoop.util.ExitUtil;
import org.apache.hadoop.util.JvmPauseMonitor;
import org.apache.hadoop.yarn.server.nodemanager.NodeManager;
import org.apache.log4j.Appender;
import org.apache.log4j.FileAppender;
import org.apache.log4j.Logger;

/**
 * Runs a node's DataNode and NodeManager in one JVM, so that the code which they share is loaded
 * and compiled once. They still speak to each other, and to tasks, only through sockets.
 */
public final class Worker {
  /** The harness reads a DataNode's accesses from this file. */
  private static final String DATANODE_LOG = "/var/log/hadoop/datanode.log";

  /** The harness makes this file to have the DataNode replaced by an empty one. */
  private static final Path RENEW = Path.of("/var/hadoop/renew");

  private Worker() {}

  /** Ends the JVM when either daemon ends. */
  public static void main(String[] args) {
    try {
      // Each daemon registers the JVM's metrics, under the same name.
      DefaultMetricsSystem.setMiniClusterMode(true);
      WatchService orders = RENEW.getFileSystem().newWatchService();
      RENEW.getParent().register(orders, StandardWatchEventKinds.ENTRY_CREATE);
      DataNode dataNode = startDataNode(args);
      if (!Boolean.getBoolean("placebench.datanode-only")) {
        NodeManager.main(args);
      }
      while (dataNode.isDatanodeUp()) {
        stopPauseMonitors();
        awaitOrder(orders, dataNode);
        if (Files.exists(RENEW)) {
          discard(dataNode);
          Files.delete(RENEW);
          dataNode = startDataNode(args);
        }
      }
      ExitUtil.terminate(1, "the DataNode has stopped; see " + DATANODE_LOG);
    } catch (IOException | InterruptedException | RuntimeException e) {
      ExitUtil.terminate(1, e);
    }
  }

  private static void awaitOrder(WatchService orders, DataNode dataNode)
      throws InterruptedException {
    while (dataNode.isDatanodeUp() && !Files.exists(RENEW)) {
      WatchKey key = orders.poll(1, TimeUnit.SECONDS);
      if (key != null) {
        key.pollEvents();
        key.reset();
      }
    }
  }

  /** It reads the settings' files anew. */
  private static DataNode startDataNode(String[] args) throws IOException {
    divertDataNodeLog();
    return DataNode.createDataNode(args, null);
  }

  /** A DataNode that has shut down may still write once more, which fails a deletion under way. */
  private static void discard(DataNode dataNode) throws IOException, InterruptedException {
    dataNode.shutdown();
    var blocks = new File(dataNode.getConf().get(DFSConfigKeys.DFS_DATANODE_DATA_DIR_KEY));
    try {
      FileUtils.deleteDirectory(blocks);
    } catch (IOException overtaken) {
      TimeUnit.SECONDS.sleep(1);
      FileUtils.deleteDirectory(blocks);
    }
  }

  /** They only log, and their polling is a good part of an idle node's use. */
  private static void stopPauseMonitors() {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith(JvmPauseMonitor.class.getName())) {
        thread.interrupt();
      }
    }
  }

  private static void divertDataNodeLog() throws IOException {
    var console = (Appender) Logger.getRootLogger().getAllAppenders().nextElement();
    Appender file = new FileAppender(console.getLayout(), DATANODE_LOG, false);
    for (String name : List.of("org.apache.hadoop.hdfs.server", "placebench.cluster")) {
      Logger.getLogger(name).removeAllAppenders();
      Logger.getLogger(name).addAppender(file);
      Logger.getLogger(name).setAdditivity(false);
    }
  }
}
