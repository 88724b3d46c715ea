package placebench.jobs;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.hive.conf.HiveConf;
import org.apache.hadoop.hive.ql.CommandNeedRetryException;
import org.apache.hadoop.hive.ql.Driver;
import org.apache.hadoop.hive.ql.processors.CommandProcessorResponse;
import org.apache.hadoop.hive.ql.session.SessionState;
import org.apache.hadoop.util.StringUtils;
import placebench.agent.Failure;

/**
 * One user's Hive session, for one statement. Hive finds a session through its thread, so each
 * method first binds the session to the caller's.
 */
final class HiveSession implements Closeable {
  private final SessionState session;
  private final Driver driver;

  HiveSession(HiveConf conf) {
    session = SessionState.start(conf);
    driver = new Driver(conf);
  }

  void compile(String statement) throws Failure {
    SessionState.setCurrentSessionState(session);
    require(driver.compileAndRespond(statement));
  }

  /** Runs the compiled statement and returns its rows. */
  List<String> execute() throws IOException, CommandNeedRetryException, Failure {
    SessionState.setCurrentSessionState(session);
    require(driver.run());
    List<String> rows = new ArrayList<>();
    driver.getResults(rows);
    return rows;
  }

  private static void require(CommandProcessorResponse response) throws Failure {
    if (response.getResponseCode() != 0) {
      Throwable cause = response.getException();
      throw new Failure(
          "Hive says: " + response.getErrorMessage(),
          cause == null ? "" : StringUtils.stringifyException(cause));
    }
  }

  @Override
  public void close() throws IOException {
    SessionState.setCurrentSessionState(session);
    driver.close();
    driver.destroy();
    session.close();
  }
}
