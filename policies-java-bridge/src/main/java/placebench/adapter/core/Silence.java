package placebench.adapter.core;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/**
 * Tells a node that has stopped sending heartbeats from a NameNode that has stopped hearing them.
 * Deletions hold the lock that heartbeats wait for, so the time that they take is no node's
 * silence. Times are in milliseconds, on one monotonic clock.
 */
public final class Silence {
  private static final long GRAIN = 100;

  private final long limit;

  /** By time: all the nanoseconds of deafness until then. */
  private final NavigableMap<Long, Long> deafness = new TreeMap<>(Map.of(Long.MIN_VALUE, 0L));

  public Silence(long limit) {
    this.limit = limit;
  }

  /** Notes that no heartbeat could be heard for so long, until now. */
  public synchronized void deaf(long nanos, long now) {
    deafness.put(now - Math.floorMod(now, GRAIN), deafness.lastEntry().getValue() + nanos);
    // A node last heard before these entries is silent, however much is taken off.
    Long oldest = deafness.higherKey(Long.MIN_VALUE);
    while (oldest != null && listened(oldest, now) > 2 * limit) {
      deafness.put(Long.MIN_VALUE, deafness.remove(oldest));
      oldest = deafness.higherKey(Long.MIN_VALUE);
    }
  }

  /** Judges a node by its last heartbeat, and by the newest that any node has sent. */
  public synchronized boolean isSilent(long lastHeard, long newestHeard) {
    return listened(lastHeard, newestHeard) > limit;
  }

  private long listened(long from, long to) {
    long deaf = deafness.floorEntry(to).getValue() - deafness.floorEntry(from).getValue();
    return to - from - TimeUnit.NANOSECONDS.toMillis(deaf);
  }
}
