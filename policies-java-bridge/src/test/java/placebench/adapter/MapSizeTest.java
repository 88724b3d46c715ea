package placebench.adapter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.junit.jupiter.api.Test;
import placebench.Vectors;

class MapSizeTest {
  /** {@code base} is what a placebench cluster sets, under the user's properties. */
  record Slots(Map<String, String> base, List<Case> cases) {}

  record Case(Map<String, String> hadoop, int memoryMb, int vcores, int slots) {}

  private final Configuration conf = new Configuration(false);

  private int slots(int gibibytes, int vcores) {
    return MapSize.of(conf).slotsOf(Resource.newInstance(gibibytes * 1024, vcores));
  }

  @Test
  void slotsAreThoseThatThePlanShows() throws IOException {
    Slots vectors = Vectors.read("slots.json", Slots.class);
    assertFalse(vectors.cases().isEmpty());
    for (Case each : vectors.cases()) {
      conf.clear();
      vectors.base().forEach(conf::set);
      each.hadoop().forEach(conf::set);
      Resource node = Resource.newInstance(each.memoryMb(), each.vcores());
      assertEquals(each.slots(), MapSize.of(conf).slotsOf(node), each.toString());
    }
  }

  @Test
  void stockYarnCountsMemoryAlone() {
    assertEquals(16, slots(16, 8));
    assertEquals(64, slots(64, 8));
    conf.setInt("mapreduce.map.memory.mb", 1536);
    assertEquals(8, slots(16, 8));
    conf.setInt(YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_MB, 0);
    assertEquals(10, slots(16, 8));
  }

  @Test
  void aMapWithNoSizeIsSizedByItsHeap() {
    conf.set("mapreduce.map.java.opts", "-Xmx3g");
    assertEquals(4, slots(16, 8));
  }

  @Test
  void theFairSchedulerCountsVcoresAndHasItsOwnStep() {
    conf.set(
        YarnConfiguration.RM_SCHEDULER,
        "org.apache.hadoop.yarn.server.resourcemanager.scheduler.fair.FairScheduler");
    assertEquals(8, slots(64, 8));
    conf.setInt("mapreduce.map.memory.mb", 1536);
    assertEquals(6, slots(12, 12));
    conf.setInt("yarn.scheduler.increment-allocation-mb", 512);
    assertEquals(8, slots(12, 12));
  }
}
