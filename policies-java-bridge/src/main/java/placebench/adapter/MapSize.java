package placebench.adapter;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.util.resource.DefaultResourceCalculator;
import org.apache.hadoop.yarn.util.resource.ResourceCalculator;

/**
 * What YARN's scheduler takes from a node for one map task.
 *
 * @param vcores zero if the scheduler does not count them
 */
record MapSize(int megabytes, int vcores) {
  private static final String FAIR = ".FairScheduler";
  private static final String FIFO = ".FifoScheduler";
  private static final int FAIR_STEP_MEGABYTES = 1024;

  /** The configuration must hold YARN's, the scheduler's and MapReduce's site files. */
  static MapSize of(Configuration conf) {
    int leastMemory =
        conf.getInt(
            YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_MB,
            YarnConfiguration.DEFAULT_RM_SCHEDULER_MINIMUM_ALLOCATION_MB);
    int leastVcores =
        conf.getInt(
            YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_VCORES,
            YarnConfiguration.DEFAULT_RM_SCHEDULER_MINIMUM_ALLOCATION_VCORES);
    // With no size set, MapReduce derives one from the task's heap.
    int memory = Math.max(leastMemory, new JobConf(conf).getMemoryRequired(TaskType.MAP));
    int vcores = Math.max(leastVcores, Math.max(1, conf.getInt(MRJobConfig.MAP_CPU_VCORES, 1)));
    String scheduler = conf.getTrimmed(YarnConfiguration.RM_SCHEDULER, "");
    if (scheduler.endsWith(FAIR)) {
      return new MapSize(
          roundUp(memory, fairStep(conf, "memory-mb", "mb", FAIR_STEP_MEGABYTES)),
          roundUp(vcores, fairStep(conf, "vcores", "vcores", 1)));
    }
    String memoryOnly = DefaultResourceCalculator.class.getName();
    boolean countsVcores =
        !scheduler.endsWith(FIFO)
            && !conf.getTrimmed("yarn.scheduler.capacity.resource-calculator", memoryOnly)
                .equals(memoryOnly);
    return new MapSize(
        roundUp(memory, leastMemory), countsVcores ? roundUp(vcores, leastVcores) : 0);
  }

  /** Returns how many map tasks a node of that size runs at once. */
  int slotsOf(Resource node) {
    long byMemory = node.getMemorySize() / megabytes;
    return (int) (vcores == 0 ? byMemory : Math.min(byMemory, node.getVirtualCores() / vcores));
  }

  /** The FairScheduler rounds requests to a step of its own, which has two names. */
  private static int fairStep(Configuration conf, String resource, String unit, int usual) {
    return conf.getInt(
        "yarn.resource-types." + resource + ".increment-allocation",
        conf.getInt("yarn.scheduler.increment-allocation-" + unit, usual));
  }

  private static int roundUp(int request, int step) {
    return step > 0 ? ResourceCalculator.roundUp(request, step) : request;
  }
}
