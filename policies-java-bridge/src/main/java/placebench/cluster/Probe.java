package placebench.cluster;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.net.Socket;
import org.apache.hadoop.hdfs.server.datanode.DataNode;
import org.apache.hadoop.hdfs.server.datanode.OperationThrottle;
import org.apache.hadoop.hdfs.server.datanode.ReadThrottle;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.metrics2.AbstractMetric;
import org.apache.hadoop.metrics2.MetricsRecord;
import org.apache.hadoop.metrics2.impl.MetricsCollectorImpl;
import org.apache.hadoop.metrics2.lib.DefaultMetricsSystem;
import org.apache.hadoop.util.Daemon;
import org.apache.hadoop.util.ServicePlugin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A DataNode plugin that sets the node's read rate, counts what it has served, and echoes network
 * load.
 */
public final class Probe implements ServicePlugin {
  static final int PORT = 9871;
  private static final Logger LOG = LoggerFactory.getLogger(Probe.class);

  record State(long localBytes, long remoteBytes, long readBytesPerSecond, long operations) {}

  /** Zero is no limit. Operations a second are in the units of {@link OperationThrottle}. */
  record Limits(long readBytesPerSecond, long operations) {}

  private ServerSocket server;
  private DatagramSocket echo;
  private volatile Deliveries deliveries;

  /** Sets a DataNode's limits on reading, and returns its state. */
  static State ask(String host, Limits limits) throws IOException {
    try (Socket socket = new Socket(host, PORT)) {
      socket.setSoTimeout(60_000);
      DataOutputStream out = new DataOutputStream(socket.getOutputStream());
      out.writeLong(limits.readBytesPerSecond());
      out.writeLong(limits.operations());
      DataInputStream in = new DataInputStream(socket.getInputStream());
      return new State(in.readLong(), in.readLong(), in.readLong(), in.readLong());
    }
  }

  @Override
  public void start(Object service) {
    try {
      server = new ServerSocket(PORT);
      echo = new DatagramSocket(PORT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    new Daemon(() -> serve((DataNode) service)).start();
    new Daemon(() -> Traffic.echo(echo)).start();
  }

  private void serve(DataNode node) {
    countInKernel(node);
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        ReadThrottle.set(node, in.readLong());
        OperationThrottle.add(node, in.readLong());
        DataOutputStream out = new DataOutputStream(socket.getOutputStream());
        Deliveries.Bytes served = deliveries != null ? deliveries.count() : ownCount(node);
        out.writeLong(served.local());
        out.writeLong(served.remote());
        out.writeLong(ReadThrottle.bytesPerSecond(node));
        out.writeLong(OperationThrottle.rate(node));
      } catch (IOException | InterruptedException | RuntimeException e) {
        LOG.warn("Cannot answer the agent", e);
      }
    }
  }

  private void countInKernel(DataNode node) {
    try {
      Deliveries started = new Deliveries(node.getXferPort());
      if (Deliveries.work()) {
        deliveries = started;
        return;
      }
      started.close();
    } catch (IOException | InterruptedException e) {
      LOG.warn("Cannot run ss", e);
    }
    LOG.warn("The kernel gives no counts of sockets, so remote_bytes is the DataNode's own count");
  }

  /** JMX has the same counters, but caches them for ten seconds. */
  private static Deliveries.Bytes ownCount(DataNode node) {
    long remote = counter(node, "RemoteBytesRead");
    return new Deliveries.Bytes(counter(node, "BytesRead") - remote, remote);
  }

  private static long counter(DataNode node, String name) {
    MetricsCollectorImpl collector = new MetricsCollectorImpl();
    DefaultMetricsSystem.instance().getSource(node.getMetrics().name()).getMetrics(collector, true);
    MetricsRecord record = collector.getRecords().get(0);
    for (AbstractMetric metric : record.metrics()) {
      if (metric.name().equals(name)) {
        return metric.value().longValue();
      }
    }
    throw new IllegalStateException("the DataNode has no counter " + name);
  }

  @Override
  public void stop() {
    close();
  }

  @Override
  public void close() {
    IOUtils.closeStreams(server, echo, deliveries);
  }
}
