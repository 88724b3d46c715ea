package placebench.adapter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

class MeasurementsTest {
  private long seconds;
  private final NodeReports reports = new NodeReports(() -> seconds * 1_000_000_000L);

  @Test
  void packetsLeaveOutLoopbackAndShapingDevices() {
    List<String> lines =
        List.of(
            "Inter-|   Receive                            |  Transmit",
            " face |bytes packets errs drop fifo frame compressed multicast|bytes packets",
            "    lo: 900 9 0 0 0 0 0 0 900 9 0 0 0 0 0 0",
            "  ifb0: 500 5 0 0 0 0 0 0 500 5 0 0 0 0 0 0",
            "  eth0:12345678901 100 0 0 0 0 0 0 7000 20 0 0 0 0 0 0",
            "  eth1: 300 3 0 0 0 0 0 0 400 4 0 0 0 0 0 0");
    assertEquals(127, PacketReporter.packets(lines));
  }

  @Test
  void loadIsUnknownWhileNoNodeReports() {
    assertEquals(OptionalDouble.empty(), reports.packetsPerSecond("a"));
    reports.loadMeasured("a", 700);
    assertEquals(OptionalDouble.of(700), reports.packetsPerSecond("a"));
    assertEquals(OptionalDouble.of(0), reports.packetsPerSecond("b"));
    seconds = 60;
    assertEquals(OptionalDouble.empty(), reports.packetsPerSecond("a"));
  }

  @Test
  void theSlotEndsWithTheClustersLastMap() {
    reports.mapFinished("a");
    seconds = 20;
    reports.mapFinished("a");
    seconds = 40;
    reports.mapFinished("b");
    seconds = 1000;
    assertEquals(1, reports.mapsFinished("a", Duration.ofSeconds(30)));
    assertEquals(2, reports.mapsFinished("a", Duration.ofSeconds(60)));
    assertEquals(0, reports.mapsFinished("c", Duration.ofSeconds(60)));
  }

  @Test
  void withoutYarnSlotsComeFromTheDescription() {
    Configuration conf = new Configuration(false);
    conf.setBoolean("placebench.yarn", false);
    assertEquals(OptionalInt.empty(), new TaskSlots(conf).of("big-1.net"));
    conf.set("placebench.slots", "big-1=6, 192.0.2.7=2");
    TaskSlots slots = new TaskSlots(conf);
    assertEquals(OptionalInt.of(6), slots.of("big-1.net"));
    assertEquals(OptionalInt.of(2), slots.of("192.0.2.7"));
    assertEquals(OptionalInt.of(0), slots.of("other.net"));
  }
}
