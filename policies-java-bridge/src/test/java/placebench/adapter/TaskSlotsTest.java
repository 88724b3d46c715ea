package placebench.adapter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.junit.jupiter.api.Test;

class TaskSlotsTest {
  private static final Resource NODE = Resource.newInstance(12_288, 12);

  private final Configuration conf = new Configuration(false);

  @Test
  void mapsMemoryIsRoundedUpAsYarnRoundsIt() {
    assertEquals(12, TaskSlots.fit(NODE, conf));
    conf.setInt("mapreduce.map.memory.mb", 1536);
    assertEquals(6, TaskSlots.fit(NODE, conf));
    conf.setInt(YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_MB, 512);
    assertEquals(8, TaskSlots.fit(NODE, conf));
    conf.setInt(YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_MB, 0);
    assertEquals(8, TaskSlots.fit(NODE, conf));
  }

  @Test
  void mapsCoresAreRoundedUpToo() {
    conf.setInt("mapreduce.map.cpu.vcores", 3);
    assertEquals(4, TaskSlots.fit(NODE, conf));
    conf.setInt(YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_VCORES, 2);
    assertEquals(3, TaskSlots.fit(NODE, conf));
  }
}
