package placebench.resident;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.security.PrivilegedExceptionAction;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.apache.hadoop.ipc.RPC;
import org.apache.hadoop.mapred.AMFeedback;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.TaskStatus;
import org.apache.hadoop.mapred.TaskUmbilicalProtocol;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.SecurityUtil;
import org.apache.hadoop.security.UserGroupInformation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A task's line to its ApplicationMaster. Hadoop's task calls System.exit when the master has
 * forgotten it or keeps failing to answer, which here would end the NodeManager. So this line ends
 * the task first, and never lets it see such an answer.
 */
final class Umbilical {
  private static final Logger LOG = LoggerFactory.getLogger(Umbilical.class);

  /** These are the statuses, and the least number of failures, of Hadoop's own exits. */
  private static final int NO_ANSWER = 65;

  private static final int FORGOTTEN = 66;
  private static final int FAILURES = 3;

  /** Unwinds a thread of a task that has ended. Hadoop's loops retry on exceptions alone. */
  private static final class Ended extends Error {
    private static final long serialVersionUID = 1;
  }

  private final TaskUmbilicalProtocol remote;
  private final TaskUmbilicalProtocol guarded;
  private final IntConsumer end;
  private final BooleanSupplier ended;
  private final AtomicInteger failures = new AtomicInteger();
  private final OwnCounters counters = new OwnCounters();
  private boolean closed;

  /** Connects. It must be called on the task's main thread, whose reads and writes it reports. */
  Umbilical(
      Launch launch, JobConf conf, Credentials credentials, IntConsumer end, BooleanSupplier ended)
      throws IOException, InterruptedException {
    this.end = end;
    this.ended = ended;
    var owner = UserGroupInformation.createRemoteUser(launch.attempt().getJobID().toString());
    var token = TokenCache.getJobToken(credentials).copyToken();
    SecurityUtil.setTokenService(token, launch.master());
    owner.addToken(token);
    PrivilegedExceptionAction<TaskUmbilicalProtocol> connect =
        () ->
            RPC.getProxy(
                TaskUmbilicalProtocol.class,
                TaskUmbilicalProtocol.versionID,
                launch.master(),
                conf);
    remote = owner.doAs(connect);
    guarded =
        (TaskUmbilicalProtocol)
            Proxy.newProxyInstance(
                Umbilical.class.getClassLoader(),
                new Class<?>[] {TaskUmbilicalProtocol.class},
                (proxy, method, args) -> call(method, args));
  }

  TaskUmbilicalProtocol master() {
    return guarded;
  }

  synchronized void close() {
    if (!closed) {
      closed = true;
      RPC.stopProxy(remote);
    }
  }

  private Object call(Method method, Object[] args) throws Throwable {
    if (ended.getAsBoolean()) {
      throw new Ended();
    }
    for (int i = 0; args != null && i < args.length; i++) {
      if (args[i] instanceof TaskStatus status) {
        args[i] = counters.correct(status);
      }
    }
    boolean last = method.getName().equals("fatalError");
    Object answer;
    try {
      answer = method.invoke(remote, args);
    } catch (InvocationTargetException e) {
      LOG.warn("The ApplicationMaster did not take {}", method.getName(), e.getCause());
      throw last || failures.incrementAndGet() >= FAILURES ? exit(NO_ANSWER) : e.getCause();
    }
    if (answer instanceof AMFeedback feedback && !feedback.getTaskFound()) {
      throw exit(FORGOTTEN);
    }
    if (last) {
      throw exit(0); // The master has the cause, and a task's JVM too exits with 0 after it.
    }
    return answer;
  }

  private Ended exit(int status) {
    end.accept(status);
    return new Ended();
  }
}
