package placebench.adapter;

import org.apache.hadoop.hdfs.server.datanode.DataNode;
import org.apache.hadoop.util.ServicePlugin;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;

/**
 * A DataNode plugin that has Hadoop log each block read. The NameNode's audit log would not do: it
 * names no block, and takes any question about locations for a read.
 */
public final class AccessLog implements ServicePlugin {
  private final Logger trace = Logger.getLogger(DataNode.class.getName() + ".clienttrace");

  @Override
  public void start(Object service) {
    trace.setLevel(Level.DEBUG);
  }

  @Override
  public void stop() {
    trace.setLevel(null);
  }

  @Override
  public void close() {
    stop();
  }
}
