package org.apache.hadoop.mapred;

import java.io.IOException;
import org.apache.hadoop.mapreduce.TaskType;

/** The parts of a task's life that Hadoop shows only to its own package. */
public final class TaskInternals {
  private TaskInternals() {}

  /** Asks the ApplicationMaster for a container's task. It is null if there is none to run. */
  public static Task fetch(TaskUmbilicalProtocol master, TaskAttemptID attempt, long jvm)
      throws IOException, InterruptedException {
    var id = new JVMId(attempt.getJobID(), attempt.getTaskType() == TaskType.MAP, jvm);
    var context = new JvmContext(id, "resident");
    JvmTask offered = master.getTask(context);
    // The master may not yet have heard that the container has started.
    for (long pause = 50; offered == null; pause = Math.min(2 * pause, 1000)) {
      Thread.sleep(pause);
      offered = master.getTask(context);
    }
    return offered.shouldDie() ? null : offered.getTask();
  }

  /** Gives the task's thread the key for its spills, if the job encrypts them. */
  public static void shareSpillKey(Task task) throws Exception {
    YarnChild.setEncryptedSpillKeyIfRequired(task);
  }

  /** Discards the output of a task that failed. */
  public static void cleanUp(Task task, TaskUmbilicalProtocol master) throws IOException {
    task.taskCleanup(master);
  }

  /** Lets the thread that reports the task's progress end. */
  public static void markDone(Task task) {
    task.setTaskDone();
  }
}
