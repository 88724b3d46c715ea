package placebench.jobs;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TypeConverter;
import org.apache.hadoop.mapreduce.jobhistory.HistoryEvent;
import org.apache.hadoop.mapreduce.jobhistory.JobHistoryParser;
import org.apache.hadoop.mapreduce.jobhistory.JobHistoryParser.JobInfo;
import org.apache.hadoop.mapreduce.jobhistory.JobHistoryParser.TaskAttemptInfo;
import org.apache.hadoop.mapreduce.jobhistory.JobHistoryParser.TaskInfo;
import org.apache.hadoop.mapreduce.jobhistory.TaskAttemptStartedEvent;
import org.apache.hadoop.mapreduce.v2.jobhistory.JobHistoryUtils;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import placebench.agent.Failure;

/** Reads the history file that an ApplicationMaster leaves before it reports its job's end. */
final class History {
  record Job(
      String id, String name, long submitted, long started, long ended, List<Attempt> attempts) {
    Job with(UnaryOperator<Attempt> change) {
      return new Job(id, name, submitted, started, ended, attempts.stream().map(change).toList());
    }
  }

  /** One attempt at a task. Its locality is empty if its split names no host. */
  record Attempt(
      String id,
      String kind,
      String host,
      long start,
      long end,
      String state,
      String locality,
      String container,
      String error) {
    Attempt at(String otherLocality) {
      return new Attempt(id, kind, host, start, end, state, otherLocality, container, error);
    }
  }

  private final Configuration conf;

  History(Configuration conf) {
    this.conf = conf;
  }

  /** Returns the record of an application that succeeded. */
  Job read(ApplicationReport application) throws IOException, Failure {
    if (!MRJobConfig.MR_APPLICATION_TYPE.equals(application.getApplicationType())) {
      throw new Failure(Applications.describe(application) + " is not a MapReduce job");
    }
    return find(application)
        .orElseThrow(() -> new Failure(Applications.describe(application) + " left no history"));
  }

  /** Finds nothing for a job whose ApplicationMaster died or never started. */
  Optional<Job> find(ApplicationReport application) throws IOException {
    JobID id = TypeConverter.fromYarn(application.getApplicationId());
    // The history server moves a file from the first of these folders to the second at any time.
    for (String folder :
        List.of(
            JobHistoryUtils.getConfiguredHistoryIntermediateDoneDirPrefix(conf) + "/*",
            JobHistoryUtils.getConfiguredHistoryServerDoneDirPrefix(conf) + "/*/*/*/*")) {
      Path glob = new Path(folder, id + "-*" + JobHistoryUtils.JOB_HISTORY_FILE_EXTENSION);
      FileSystem fs = glob.getFileSystem(conf);
      for (FileStatus file : fs.globStatus(glob)) {
        try (FSDataInputStream in = fs.open(file.getPath())) {
          return Optional.of(new Parser(in).job());
        } catch (FileNotFoundException moved) {
          break;
        }
      }
    }
    return Optional.empty();
  }

  /** Hadoop's parser drops each attempt's locality, which this one keeps. */
  private static final class Parser extends JobHistoryParser {
    private final Map<TaskAttemptID, String> localities = new HashMap<>();

    Parser(FSDataInputStream in) {
      super(in);
    }

    @Override
    public void handleEvent(HistoryEvent event) {
      super.handleEvent(event);
      if (event instanceof TaskAttemptStartedEvent started) {
        localities.put(started.getTaskAttemptId(), started.getLocality());
      }
    }

    Job job() throws IOException {
      JobInfo job = parse();
      if (getParseException() != null) {
        throw getParseException();
      }
      List<Attempt> attempts = new ArrayList<>();
      for (TaskInfo task : job.getAllTasks().values()) {
        task.getAllTaskAttempts().values().forEach(info -> attempts.add(attempt(job, task, info)));
      }
      attempts.sort(Comparator.comparing(Attempt::id));
      return new Job(
          job.getJobId().toString(),
          job.getJobname(),
          job.getSubmitTime(),
          job.getLaunchTime(),
          job.getFinishTime(),
          attempts);
    }

    private Attempt attempt(JobInfo job, TaskInfo task, TaskAttemptInfo attempt) {
      // An attempt that outlives its job, as a speculative one may, has no recorded end.
      boolean ended = attempt.getTaskStatus() != null;
      return new Attempt(
          attempt.getAttemptId().toString(),
          task.getTaskType().name().toLowerCase(Locale.ROOT),
          attempt.getTrackerName(),
          attempt.getStartTime(),
          ended ? attempt.getFinishTime() : job.getFinishTime(),
          ended ? attempt.getTaskStatus().toLowerCase(Locale.ROOT) : "killed",
          task.getSplitLocations().isEmpty() ? "" : locality(attempt),
          String.valueOf(attempt.getContainerId()),
          Objects.toString(attempt.getError(), ""));
    }

    private String locality(TaskAttemptInfo attempt) {
      return switch (String.valueOf(localities.get(attempt.getAttemptId()))) {
        case "NODE_LOCAL" -> "node";
        case "RACK_LOCAL" -> "rack";
        case "OFF_SWITCH" -> "remote";
        default -> "";
      };
    }
  }
}
