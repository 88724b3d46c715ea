package placebench.jobs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.mapreduce.lib.input.FixedLengthInputFormat;
import org.apache.hadoop.yarn.util.RackResolver;

/** Offers splits to YARN as Hadoop's TeraSort example does, and takes the example's settings. */
final class TeraInput extends FixedLengthInputFormat {
  private static final String ENABLED = "mapreduce.terasort.use.terascheduler";
  private static final String SLOTS = "mapreduce.tasktracker.map.tasks.maximum";
  private static final int USUAL_SLOTS = 4;

  /** By job, the holders of each map's block. Static, as Hadoop makes this class by itself. */
  private static final Map<String, List<List<String>>> HOLDERS = new ConcurrentHashMap<>();

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    Configuration conf = job.getConfiguration();
    List<InputSplit> found = super.getSplits(job);
    if (!conf.getBoolean(ENABLED, true)) {
      return found;
    }
    List<FileSplit> splits = found.stream().map(FileSplit.class::cast).toList();
    List<List<String>> holders = new ArrayList<>();
    for (FileSplit split : splits) {
      holders.add(List.of(split.getLocations()));
    }
    Map<Integer, String> hosts = HostShares.assign(holders, conf.getInt(SLOTS, USUAL_SLOTS));
    // Hadoop numbers maps longest first. Among equals, the example has its chosen splits lead, and
    // the others follow from the last backwards.
    List<Integer> order =
        IntStream.range(0, splits.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(i -> -splits.get(i).getLength())
                    .thenComparingLong(i -> hosts.containsKey(i) ? i : 2L * splits.size() - i))
            .toList();
    HOLDERS.put(String.valueOf(job.getJobID()), order.stream().map(holders::get).toList());
    return order.stream().map(i -> tied(splits.get(i), hosts.get(i))).toList();
  }

  private static InputSplit tied(FileSplit split, String host) {
    return host == null
        ? split
        : new FileSplit(split.getPath(), split.getStart(), split.getLength(), new String[] {host});
  }

  /** YARN was told of one holder only, and takes a map that ran on another for a remote one. */
  static History.Job withTrueLocality(History.Job job, Configuration conf) {
    List<List<String>> holders = HOLDERS.remove(job.id());
    if (holders == null) {
      return job;
    }
    return job.with(
        attempt -> {
          if (attempt.locality().isEmpty()) {
            return attempt;
          }
          List<String> own = holders.get(TaskAttemptID.forName(attempt.id()).getTaskID().getId());
          String rack = rack(attempt.host(), conf);
          boolean near = own.stream().anyMatch(holder -> rack(holder, conf).equals(rack));
          return attempt.at(own.contains(attempt.host()) ? "node" : near ? "rack" : "remote");
        });
  }

  private static String rack(String host, Configuration conf) {
    return RackResolver.resolve(conf, host).getNetworkLocation();
  }
}
