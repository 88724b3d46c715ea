package placebench.resident;

import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.util.StringUtils;

/** A task's main thread, and those that it starts: to spill, to fetch and to report progress. */
final class TaskThreads {
  /** How long a thread may ignore an interrupt. It allows for a node with a small CPU quota. */
  private static final long GRACE_MILLIS = 3_000;

  /** Groups are reused: a library may keep the group of the first thread that called it. */
  private static final Deque<Group> IDLE = new ConcurrentLinkedDeque<>();

  private static final class Group extends ThreadGroup {
    volatile Consumer<Throwable> uncaught = error -> {};

    Group() {
      super("resident");
    }

    /** Hadoop's own handler would end the NodeManager. */
    @Override
    public void uncaughtException(Thread thread, Throwable error) {
      uncaught.accept(error);
    }

    List<Thread> threads() {
      Thread[] found = new Thread[2 * activeCount() + 8];
      return Arrays.asList(found).subList(0, enumerate(found));
    }
  }

  private final Consumer<Throwable> uncaught;
  private volatile Group group;
  private volatile Thread main;

  /** What earlier tasks left in the group, such as a library's timer. */
  private Set<Thread> others;

  TaskThreads(Consumer<Throwable> uncaught) {
    this.uncaught = uncaught;
  }

  void start(String name, Runnable body) {
    Group idle = IDLE.poll();
    Group chosen = idle == null ? new Group() : idle;
    chosen.uncaught = uncaught;
    others = Set.copyOf(chosen.threads());
    group = chosen;
    main = new Thread(chosen, body, name);
    main.setDaemon(true);
    main.start();
  }

  /** Ends the task's threads, and frees their resources on the way. */
  void stop(Runnable release) {
    // A task that ended by itself is a few instructions from its thread's end.
    await(main, 50);
    List<Thread> own = own();
    own.forEach(Thread::interrupt);
    release.run();
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
    for (Thread thread : own) {
      if (!await(thread, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime()))) {
        halt(thread);
      }
    }
    if (own.contains(main)) {
      release.run(); // It may have opened more before it ended.
    }
    group.uncaught = error -> {};
    if (await(main, GRACE_MILLIS)) {
      IDLE.push(group);
    }
  }

  String dump() {
    return group == null
        ? ""
        : own().stream()
            .map(thread -> thread.getName() + "\n" + StringUtils.getStackTrace(thread))
            .collect(Collectors.joining("\n"));
  }

  /** Threads of a client library serve later tasks too, or end when their user is released. */
  private List<Thread> own() {
    return group.threads().stream()
        .filter(thread -> !others.contains(thread) && (thread == main || isHelper(thread)))
        .toList();
  }

  private static boolean isHelper(Thread thread) {
    return thread.getClass().getName().startsWith("org.apache.hadoop.mapre")
        || thread.getName().equals("communication thread");
  }

  /** Nothing else ends a loop that never waits, such as a pattern that backtracks without end. */
  @SuppressWarnings({"deprecation", "removal"})
  private static void halt(Thread thread) {
    thread.stop();
  }

  private static boolean await(Thread thread, long millis) {
    try {
      thread.join(Math.max(1, millis));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }
}
