package placebench.jobs;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.ContainerReport;
import org.apache.hadoop.yarn.exceptions.YarnException;
import placebench.blame.Stacks;

/**
 * What went wrong in a step's jobs, and the container whose log should show why. Each part is empty
 * where it is not known, as the host of an ApplicationMaster that crashed is.
 */
record Suspect(boolean jobFailed, String cause, String diagnostics, String host, String container) {
  private static final Pattern STDERR = Pattern.compile("bytes of stderr :\\n(\\S.*)");

  /** Picks the first job that failed, or else the first that is still running. */
  static Suspect among(Applications applications, History history)
      throws IOException, YarnException {
    List<ApplicationReport> started = applications.started();
    for (ApplicationReport application : started) {
      if (Applications.failed(application)) {
        return failed(application, applications, history);
      }
    }
    for (ApplicationReport application : started) {
      if (Applications.running(application)) {
        return running(application, applications.containers(application));
      }
    }
    return new Suspect(false, "", "", "", "");
  }

  private static Suspect failed(
      ApplicationReport application, Applications applications, History history)
      throws IOException, YarnException {
    String job = Applications.describe(application);
    Optional<History.Attempt> last =
        history.find(application).stream()
            .flatMap(record -> record.attempts().stream())
            .filter(attempt -> attempt.state().equals("failed"))
            .max(Comparator.comparingLong(History.Attempt::end));
    if (last.isEmpty()) {
      String why = application.getDiagnostics();
      // YARN knows only the status of an ApplicationMaster that crashed. Its log has the exception.
      String master =
          why.contains("AM Container")
              ? applications.lastMaster(application).map(String::valueOf).orElse("")
              : "";
      return new Suspect(true, job + " failed: " + reason(why), why, "", master);
    }
    History.Attempt attempt = last.get();
    return new Suspect(
        true,
        job + " failed in " + attempt.id() + ": " + reason(attempt.error()),
        attempt.error(),
        attempt.host(),
        attempt.container());
  }

  private static Suspect running(ApplicationReport application, List<ContainerReport> containers) {
    String job = Applications.describe(application);
    if (containers.isEmpty()) {
      return new Suspect(false, job + " had not started", application.getDiagnostics(), "", "");
    }
    // The oldest task, if there is one beside the ApplicationMaster.
    ContainerReport oldest = containers.get(Math.min(1, containers.size() - 1));
    return new Suspect(
        false,
        "%s was %s%% done, with %s of its tasks running"
            .formatted(job, Math.round(100 * application.getProgress()), containers.size() - 1),
        application.getDiagnostics(),
        oldest.getAssignedNode().getHost(),
        oldest.getContainerId().toString());
  }

  /** Of a JVM that died, YARN's first line says only that a launch failed. Its own says why. */
  static String reason(String diagnostics) {
    Matcher stderr = STDERR.matcher(diagnostics);
    if (stderr.find()) {
      return stderr.group(1);
    }
    String first = diagnostics.strip().lines().findFirst().orElse("YARN gives no reason");
    return first.startsWith("Error: ") ? Stacks.describe(diagnostics).orElse(first) : first;
  }
}
