package placebench.data;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.DFSConfigKeys;
import placebench.adapter.Copies;

/** Tells replication that is stuck from replication that is slow. Times are in milliseconds. */
public final class Stall {
  /** Says whether copies may be on their way. */
  @FunctionalInterface
  interface Pending {
    boolean any() throws IOException;
  }

  private final long patience;
  private final long copyTimeout;
  private final Pending pending;
  private long nearest = Long.MAX_VALUE;
  private long movedAt;
  private long busyAt;

  Stall(long patience, long copyTimeout, Pending pending) {
    this.patience = patience;
    this.copyTimeout = copyTimeout;
    this.pending = pending;
  }

  public static Stall on(Configuration conf) {
    long seconds =
        conf.getLong(
            DFSConfigKeys.DFS_NAMENODE_RECONSTRUCTION_PENDING_TIMEOUT_SEC_KEY,
            DFSConfigKeys.DFS_NAMENODE_RECONSTRUCTION_PENDING_TIMEOUT_SEC_DEFAULT);
    return new Stall(
        TimeUnit.MINUTES.toMillis(1),
        TimeUnit.SECONDS.toMillis(seconds),
        () -> Copies.ask(conf).map(copies -> copies.pending() > 0).orElse(true));
  }

  /** Takes how many replicas are now off their factors, and says whether to give up. */
  public boolean reached(long distance, long now) throws IOException {
    if (distance < nearest) {
      nearest = distance;
      movedAt = now;
      busyAt = now;
    } else if (now - movedAt >= patience && pending.any()) {
      busyAt = now;
    }
    // The NameNode looks for lost copies once in each time-out, so a retry can take two.
    return now - busyAt >= patience || now - movedAt >= patience + 2 * copyTimeout;
  }

  public long stillSeconds(long now) {
    return TimeUnit.MILLISECONDS.toSeconds(now - movedAt);
  }
}
