package placebench.cluster;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.hadoop.util.Time;
import placebench.agent.Failure;

/** A time by which some conditions must have been observed. */
final class Deadline {
  private final long end;

  Deadline(long millis) {
    end = Time.monotonicNow() + millis;
  }

  /** Polls until the condition holds. A daemon that does not answer yet counts as "not yet". */
  void await(String what, Callable<Boolean> condition) throws Exception {
    String lastError = "";
    while (Time.monotonicNow() < end) {
      try {
        if (condition.call()) {
          return;
        }
      } catch (IOException e) {
        lastError = e.toString();
      }
      Thread.sleep(100);
    }
    throw new Failure("gave up waiting for " + what, lastError);
  }
}
