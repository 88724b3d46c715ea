package placebench.jobs;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import placebench.agent.Failure;
import placebench.jobs.check.ExpectedOutput;

/** The user's own driver, in a JVM of its own: it may exit, or bring other library versions. */
final class UserJar implements Workload {
  private static final int LOG_BYTES = 8 * 1024;

  /** Hadoop's local runner leaves a folder here for each job, whatever the level of logging. */
  private static final File LOCAL_STAGING = new File("/tmp/hadoop/mapred/staging");

  private final Spec spec;
  private final File log;

  UserJar(Spec spec) {
    this.spec = spec;
    log = new File(spec.jar() + ".log");
  }

  @Override
  public void run(Applications applications) throws Exception {
    int localJobs = localJobs();
    int status = execute();
    if (status != 0) {
      throw new Failure("the jar's driver exited with status " + status, logTail());
    }
    if (localJobs() > localJobs) {
      throw new Failure(
          "the jar ran a job in Hadoop's local runner, not on the cluster:"
              + " it must leave mapreduce.framework.name as yarn",
          logTail());
    }
    if (applications.started().isEmpty()) {
      throw new Failure("the jar ran no job on YARN, so there is nothing to measure", logTail());
    }
  }

  private int execute() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("hadoop", "jar", spec.jar()));
    if (!spec.mainClass().isEmpty()) {
      command.add(spec.mainClass());
    }
    command.addAll(spec.args());
    var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log);
    // Hive's jars are for the agent alone, and would shadow libraries in the user's jar.
    builder.environment().remove("HADOOP_CLASSPATH");
    Process driver = builder.start();
    try {
      driver.getOutputStream().close();
      return driver.waitFor();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
  }

  private static int localJobs() {
    String[] folders = LOCAL_STAGING.list();
    return folders == null ? 0 : folders.length;
  }

  private String logTail() throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(log, "r")) {
      byte[] tail = new byte[(int) Math.min(LOG_BYTES, file.length())];
      file.seek(file.length() - tail.length);
      file.readFully(tail);
      return new String(tail, StandardCharsets.UTF_8);
    }
  }

  @Override
  public void check(FileSystem fs) throws IOException, Failure {
    if (!spec.expect().isEmpty()) {
      ExpectedOutput.check(fs, spec.output(), new Path("file:" + spec.expect()));
    }
  }
}
