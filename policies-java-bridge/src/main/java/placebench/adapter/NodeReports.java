package placebench.adapter;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** What the nodes have told the NameNode of themselves, by their IP address. */
public final class NodeReports {
  /** The topics of {@link PacketReporter} and {@link MapReporter}. */
  public static final String PACKETS = "placebench.packets";

  public static final String MAPS = "placebench.maps";

  private static final long LOAD_EXPIRY = TimeUnit.SECONDS.toNanos(30);
  private static final int MAPS_KEPT_PER_NODE = 10_000;

  private record Load(long nanos, double packetsPerSecond) {}

  private final LongSupplier nanoTime;
  private final Map<String, Load> loads = new HashMap<>();
  private final Map<String, Deque<Long>> maps = new HashMap<>();
  private long lastLoad;
  private long lastMap;

  public NodeReports(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  public synchronized void loadMeasured(String address, double packetsPerSecond) {
    lastLoad = nanoTime.getAsLong();
    loads.put(address, new Load(lastLoad, packetsPerSecond));
  }

  public synchronized void mapFinished(String address) {
    lastMap = nanoTime.getAsLong();
    Deque<Long> times = maps.computeIfAbsent(address, unused -> new ArrayDeque<>());
    times.addFirst(lastMap);
    if (times.size() > MAPS_KEPT_PER_NODE) {
      times.removeLast();
    }
  }

  /** Returns a node's load: zero if it is silent, and nothing if all nodes are. */
  public synchronized OptionalDouble packetsPerSecond(String address) {
    long now = nanoTime.getAsLong();
    if (loads.isEmpty() || now - lastLoad > LOAD_EXPIRY) {
      return OptionalDouble.empty();
    }
    Load load = loads.get(address);
    boolean silent = load == null || now - load.nanos() > LOAD_EXPIRY;
    return OptionalDouble.of(silent ? 0 : load.packetsPerSecond());
  }

  /** Counts a node's map tasks in the span that ends with the cluster's latest. */
  public synchronized int mapsFinished(String address, Duration span) {
    Deque<Long> times = maps.getOrDefault(address, new ArrayDeque<>(0));
    return (int) times.stream().takeWhile(time -> lastMap - time <= span.toNanos()).count();
  }
}
