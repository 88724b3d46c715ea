package placebench.resident;

import java.io.IOException;
import java.util.List;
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

  private Worker() {}

  /** Ends the JVM when either daemon ends. */
  public static void main(String[] args) {
    try {
      // Each daemon registers the JVM's metrics, under the same name.
      DefaultMetricsSystem.setMiniClusterMode(true);
      divertDataNodeLog();
      DataNode dataNode = DataNode.createDataNode(args, null);
      NodeManager.main(args);
      stopPauseMonitors();
      while (dataNode.isDatanodeUp()) {
        Thread.sleep(1_000);
      }
      ExitUtil.terminate(1, "the DataNode has stopped; see " + DATANODE_LOG);
    } catch (IOException | InterruptedException | RuntimeException e) {
      ExitUtil.terminate(1, e);
    }
  }

  /** They only log, and under a small quota their polling is a good part of an idle node's use. */
  private static void stopPauseMonitors() {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith(JvmPauseMonitor.class.getName())) {
        thread.interrupt();
      }
    }
  }

  private static void divertDataNodeLog() throws IOException {
    var console = (Appender) Logger.getRootLogger().getAllAppenders().nextElement();
    Appender file = new FileAppender(console.getLayout(), DATANODE_LOG);
    for (String name : List.of("org.apache.hadoop.hdfs.server", "placebench.cluster")) {
      Logger.getLogger(name).addAppender(file);
      Logger.getLogger(name).setAdditivity(false);
    }
  }
}
