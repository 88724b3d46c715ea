package placebench.adapter;

import org.apache.hadoop.hdfs.server.datanode.DataNode;
import org.apache.hadoop.hdfs.server.datanode.ReadOutcomes;
import org.apache.hadoop.util.ExitUtil;
import org.apache.hadoop.util.ServicePlugin;
import org.apache.log4j.Appender;
import org.apache.log4j.AppenderSkeleton;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.spi.LoggingEvent;

/**
 * A DataNode plugin that has Hadoop log each block read that its reader saw through. A map that
 * wants one line of the next block asks for all of it and hangs up, which is no read of that block.
 * The NameNode's audit log would not do: it names no block, and takes any question about locations
 * for a read.
 */
public final class AccessLog implements ServicePlugin {
  private final Logger trace = Logger.getLogger(DataNode.class.getName() + ".clienttrace");

  /** Hadoop logs a read before it hears from the reader, so the line waits here. */
  private final ThreadLocal<LoggingEvent> unconfirmed = new ThreadLocal<>();

  private final Appender holder = new Holder();

  @Override
  public void start(Object service) {
    try {
      ReadOutcomes.watch((DataNode) service, unconfirmed::remove, this::confirm);
    } catch (ReflectiveOperationException | RuntimeException e) {
      // A DataNode only warns of a plugin that throws, and every block would then seem unread.
      ExitUtil.terminate(1, "this DataNode's reads cannot be logged, as its metrics differ: " + e);
    }
    trace.addAppender(holder);
    trace.setAdditivity(false);
    trace.setLevel(Level.DEBUG);
  }

  private void confirm() {
    LoggingEvent read = unconfirmed.get();
    unconfirmed.remove();
    if (read != null) {
      trace.getParent().callAppenders(read);
    }
  }

  @Override
  public void stop() {
    trace.setLevel(null);
    trace.setAdditivity(true);
    trace.removeAppender(holder);
  }

  @Override
  public void close() {
    stop();
  }

  private final class Holder extends AppenderSkeleton {
    @Override
    protected void append(LoggingEvent event) {
      if (event.getRenderedMessage().contains("op: HDFS_READ")) {
        unconfirmed.set(event);
      } else {
        trace.getParent().callAppenders(event);
      }
    }

    @Override
    public boolean requiresLayout() {
      return false;
    }

    @Override
    public void close() {}
  }
}
