package org.apache.hadoop.hdfs.server.datanode;

import java.lang.reflect.Field;
import org.apache.hadoop.hdfs.server.datanode.metrics.DataNodeMetrics;
import org.apache.hadoop.metrics2.lib.Interns;
import org.apache.hadoop.metrics2.lib.MutableCounterLong;

/**
 * Tells whether a reader took all that it asked for. The DataNode shows that only by the counters
 * that it then raises: a network error if the reader hung up, and after that the bytes read.
 */
public final class ReadOutcomes {
  private ReadOutcomes() {}

  /** Both are called on the thread that served the read, after the read's line is logged. */
  public static void watch(DataNode node, Runnable hungUp, Runnable ended)
      throws ReflectiveOperationException {
    tap(node.getMetrics(), "datanodeNetworkErrors", hungUp);
    tap(node.getMetrics(), "bytesRead", ended);
  }

  private static void tap(DataNodeMetrics metrics, String name, Runnable listener)
      throws ReflectiveOperationException {
    Field field = DataNodeMetrics.class.getDeclaredField(name);
    field.setAccessible(true);
    MutableCounterLong counter = (MutableCounterLong) field.get(metrics);
    field.set(
        metrics,
        new MutableCounterLong(Interns.info(name, name), 0) {
          @Override
          public void incr(long delta) {
            counter.incr(delta);
            listener.run();
          }
        });
  }
}
