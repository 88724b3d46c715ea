package placebench.adapter;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;

/** How long a user's policy may take for one block, in a NameNode or in the simulator. */
public final class TimeLimit {
  private static final long DEFAULT_MILLIS = 10_000;

  private TimeLimit() {}

  public static Duration of(Configuration conf) {
    return Duration.ofMillis(
        conf.getTimeDuration("placebench.timeout", DEFAULT_MILLIS, TimeUnit.MILLISECONDS));
  }
}
