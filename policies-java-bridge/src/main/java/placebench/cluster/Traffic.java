package placebench.cluster;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.util.Daemon;
import org.apache.hadoop.util.Time;
import placebench.agent.Failure;
import placebench.agent.Op;

/**
 * Network load: the agent sends paced UDP packets to each loaded node, whose {@link Probe} sends
 * them back. The packets are small because veth merges large ones, which hides them from a count.
 */
final class Traffic {
  private static final int PAYLOAD = 512;
  private static final int WIRE_BITS = 8 * (PAYLOAD + 42); // With UDP, IP and Ethernet headers.
  private static final int TICK_MILLIS = 10;

  /** With no off time, the load is steady. */
  record Plan(List<String> hosts, long bitsPerSecond, long onMillis, long offMillis, long millis) {
    /** Returns how much of the first {@code elapsed} milliseconds the load is on. */
    long millisOn(long elapsed) {
      if (offMillis == 0) {
        return elapsed;
      }
      long period = onMillis + offMillis;
      return elapsed / period * onMillis + Math.min(elapsed % period, onMillis);
    }
  }

  private final Map<InetAddress, AtomicLong> returned = new ConcurrentHashMap<>();
  private FutureTask<Map<String, Double>> sending;
  private volatile boolean stopped;

  synchronized Op.None start(Plan plan) throws IOException, Failure {
    if (sending != null) {
      throw new Failure("network load is already running");
    }
    Map<String, InetAddress> targets = new HashMap<>();
    for (String host : plan.hosts()) {
      targets.put(host, InetAddress.getByName(host));
      returned.put(targets.get(host), new AtomicLong());
    }
    stopped = false;
    sending = new FutureTask<>(() -> run(plan, targets));
    new Daemon(sending).start();
    return new Op.None();
  }

  /** Returns, by host, the bits that came back for each second that the load was on. */
  synchronized Map<String, Double> stop() throws Exception {
    if (sending == null) {
      throw new Failure("no network load is running");
    }
    stopped = true;
    try {
      return sending.get();
    } finally {
      sending = null;
    }
  }

  private Map<String, Double> run(Plan plan, Map<String, InetAddress> targets) throws Exception {
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.setReceiveBufferSize(4 << 20);
      new Daemon(() -> count(socket)).start();
      double seconds = Math.max(1, plan.millisOn(send(socket, plan, targets))) / 1000.0;
      Map<String, Double> rates = new HashMap<>();
      targets.forEach(
          (host, address) -> rates.put(host, returned.get(address).get() * WIRE_BITS / seconds));
      return rates;
    }
  }

  /** Sends until stopped or out of time, and returns the milliseconds that passed. */
  private long send(DatagramSocket socket, Plan plan, Map<String, InetAddress> targets)
      throws IOException, InterruptedException {
    byte[] payload = new byte[PAYLOAD];
    double packetsPerMilli = plan.bitsPerSecond() / 1000.0 / WIRE_BITS;
    // After a stall, catching up at once would only overflow a queue.
    long mostAtOnce = (long) Math.ceil(packetsPerMilli * 10 * TICK_MILLIS);
    long start = Time.monotonicNow();
    long accounted = 0;
    while (true) {
      long elapsed = Math.min(Time.monotonicNow() - start, plan.millis());
      if (stopped || elapsed == plan.millis()) {
        return elapsed;
      }
      long due = (long) (plan.millisOn(elapsed) * packetsPerMilli);
      for (long i = Math.min(due - accounted, mostAtOnce); i > 0; i--) {
        for (InetAddress address : targets.values()) {
          socket.send(new DatagramPacket(payload, PAYLOAD, address, Probe.PORT));
        }
      }
      accounted = due;
      Thread.sleep(TICK_MILLIS);
    }
  }

  private void count(DatagramSocket socket) {
    receive(socket, packet -> returned.get(packet.getAddress()).incrementAndGet());
  }

  /** Sends every packet back, until the socket is closed. */
  static void echo(DatagramSocket socket) {
    receive(socket, socket::send);
  }

  private interface Receiver {
    void accept(DatagramPacket packet) throws IOException;
  }

  private static void receive(DatagramSocket socket, Receiver receiver) {
    DatagramPacket packet = new DatagramPacket(new byte[PAYLOAD], PAYLOAD);
    while (!socket.isClosed()) {
      try {
        socket.receive(packet);
        receiver.accept(packet);
      } catch (IOException lost) {
        // A lost packet shows in the rate achieved.
      }
    }
  }
}
