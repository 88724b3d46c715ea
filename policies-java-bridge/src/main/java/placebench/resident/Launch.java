package placebench.resident;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.net.NetUtils;

/** What a task's command line says: where its ApplicationMaster is, and what to ask it for. */
record Launch(InetSocketAddress master, TaskAttemptID attempt, long jvm, long heapBytes) {
  private static final Pattern CHILD =
      Pattern.compile(
          " org\\.apache\\.hadoop\\.mapred\\.YarnChild (\\S+) (\\d+) (attempt_\\w+) (\\d+) ");
  private static final Pattern HEAP = Pattern.compile(" -Xmx(\\d+)([kKmMgG]?)(?= )");

  /** Returns nothing for a container that is not a MapReduce task. */
  static Optional<Launch> of(List<String> commands) {
    String line = String.join(" ", commands);
    Matcher child = CHILD.matcher(line);
    if (!child.find()) {
      return Optional.empty();
    }
    // As for a JVM, the last one counts.
    long heap = Runtime.getRuntime().maxMemory();
    for (Matcher flag = HEAP.matcher(line); flag.find(); ) {
      int unit = flag.group(2).isEmpty() ? 0 : "kKmMgG".indexOf(flag.group(2)) / 2 + 1;
      heap = Long.parseLong(flag.group(1)) << (10 * unit);
    }
    return Optional.of(
        new Launch(
            NetUtils.createSocketAddrForHost(child.group(1), Integer.parseInt(child.group(2))),
            TaskAttemptID.forName(child.group(3)),
            Long.parseLong(child.group(4)),
            heap));
  }
}
