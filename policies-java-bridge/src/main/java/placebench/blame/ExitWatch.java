package placebench.blame;

import java.util.Arrays;
import java.util.Optional;

/** Names the policy that ends its JVM, which would otherwise look like the JVM's own failure. */
public final class ExitWatch {
  private ExitWatch() {}

  /** The harness shows a line that starts with "its " as the cause of a node's death. */
  public static void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(ExitWatch::report, "placebench-exit"));
  }

  private static void report() {
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      culprit(stack)
          .ifPresent(
              where ->
                  System.err.println(
                      "\nits policy called System.exit"
                          + where
                          + "; throw an exception instead, or Decline to leave a block to Hadoop"));
    }
  }

  /** The thread that ends a JVM is still inside Runtime.exit while the hooks run. */
  static Optional<String> culprit(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .dropWhile(
            frame ->
                !frame.getClassName().equals(Runtime.class.getName())
                    || !frame.getMethodName().equals("exit"))
        .map(Stacks::where)
        .filter(where -> !where.isEmpty())
        .findFirst();
  }
}
