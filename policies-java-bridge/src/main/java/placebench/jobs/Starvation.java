package placebench.jobs;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.Time;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.NodeReport;
import org.apache.hadoop.yarn.api.records.QueueStatistics;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.exceptions.YarnException;
import placebench.agent.Failure;

/**
 * Notices jobs that wait for a container while every worker is idle. YARN would keep them waiting
 * for ever, in case a larger node joins.
 */
final class Starvation {
  static final long POLL_SECONDS = 2;
  private static final long PATIENCE_SECONDS = 30;

  private final Applications applications;
  private List<String> lastSeen = List.of();
  private long fedAt = Time.monotonicNow();

  Starvation(Applications applications) {
    this.applications = applications;
  }

  /** Fails once the jobs have been starved at every check for long enough. */
  void check() throws IOException, YarnException, Failure {
    List<ApplicationReport> running =
        applications.started().stream().filter(Applications::running).toList();
    // Progress shows the tasks that were too short to be seen running.
    List<String> seen =
        running.stream()
            .map(job -> job.getApplicationId() + " " + containers(job) + " " + job.getProgress())
            .toList();
    if (!seen.equals(lastSeen) || !starved(running)) {
      lastSeen = seen;
      fedAt = Time.monotonicNow();
    } else if (Time.monotonicNow() - fedAt >= TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS)) {
      ApplicationReport job = running.get(0);
      throw new Failure(
          Applications.describe(job) + (containers(job) == 0 ? notStarted(job) : noRoom()),
          job.getDiagnostics());
    }
  }

  /** A job's first container is its ApplicationMaster. */
  private boolean starved(List<ApplicationReport> running) throws IOException, YarnException {
    int most = running.stream().mapToInt(Starvation::containers).max().orElse(-1);
    return most == 0 || most == 1 && applications.queues().getPendingMemoryMB() > 0;
  }

  private static int containers(ApplicationReport job) {
    return Math.max(0, job.getApplicationResourceUsageReport().getNumUsedContainers());
  }

  private static String notStarted(ApplicationReport job) {
    return " got no ApplicationMaster in %s s. YARN says: %s"
        .formatted(PATIENCE_SECONDS, Suspect.reason(job.getDiagnostics()));
  }

  private String noRoom() throws IOException, YarnException {
    QueueStatistics queues = applications.queues();
    long count = Math.max(1, queues.getPendingContainers());
    String asked =
        "%s MB and %s vcores a task"
            .formatted(queues.getPendingMemoryMB() / count, queues.getPendingVCores() / count);
    Resource largest =
        applications.nodes().stream()
            .filter(node -> node.getNumContainers() == 0)
            .map(NodeReport::getCapability)
            .max(Comparator.comparingLong(Resource::getMemorySize))
            .orElse(Resource.newInstance(0, 0));
    return (" got no task started in %s s, with every worker idle. YARN has requests pending for %s,"
            + " and the largest worker offers %s MB and %s vcores; make the tasks smaller"
            + " (mapreduce.map.memory.mb, mapreduce.reduce.memory.mb) or the nodes larger")
        .formatted(PATIENCE_SECONDS, asked, largest.getMemorySize(), largest.getVirtualCores());
  }
}
