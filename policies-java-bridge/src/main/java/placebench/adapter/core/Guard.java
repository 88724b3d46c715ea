package placebench.adapter.core;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import placebench.policy.Decline;

/** Runs a policy's code so that whatever it throws, and however long it takes, the caller lives. */
public final class Guard {
  /** The fallback reason of every block that a fault left to Hadoop. */
  public static final String FAILED = "the policy failed";

  private final Tally tally;
  private final Duration limit;
  private final ExecutorService executor = Executors.newSingleThreadExecutor(this::newThread);
  private volatile Thread thread;
  private boolean abandoned;

  /** A zero limit runs the policy on the caller's thread: faster, but no help against a hang. */
  public Guard(Tally tally, Duration limit) {
    this.tally = tally;
    this.limit = limit;
  }

  /** Returns the work's result, or nothing once the reason has been put in the tally. */
  <T> Optional<T> run(Callable<T> work) {
    if (abandoned) {
      tally.fellBack(FAILED);
      return Optional.empty();
    }
    // A FutureTask catches Errors as well as Exceptions.
    FutureTask<T> task = new FutureTask<>(work);
    if (limit.isZero()) {
      task.run();
    } else {
      executor.execute(task);
    }
    try {
      return Optional.of(task.get(limit.toNanos(), TimeUnit.NANOSECONDS));
    } catch (ExecutionException e) {
      record(e.getCause());
    } catch (TimeoutException e) {
      abandon("the policy did not answer within " + limit.toMillis() + " ms", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      abandon("the wait for the policy was interrupted", e);
    }
    return Optional.empty();
  }

  private void record(Throwable thrown) {
    if (thrown instanceof Decline) {
      tally.fellBack(String.valueOf(thrown.getMessage()));
      return;
    }
    String what = thrown instanceof BrokenRule ? thrown.getMessage() : "threw " + thrown;
    tally.failed("the policy " + what, thrown);
    tally.fellBack(FAILED);
  }

  /** The policy may still be running, and has no locks, so it is never called again. */
  private void abandon(String cause, Exception evidence) {
    abandoned = true;
    evidence.setStackTrace(thread.getStackTrace());
    executor.shutdownNow();
    tally.failed(cause, evidence);
    tally.fellBack(FAILED);
  }

  private Thread newThread(Runnable body) {
    thread = new Thread(body, "placebench-policy");
    thread.setDaemon(true);
    return thread;
  }
}
