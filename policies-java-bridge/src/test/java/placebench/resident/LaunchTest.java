package placebench.resident;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LaunchTest {
  @Test
  void readsATasksCommandLine() {
    String line =
        "java -Xmx1g -Xmx160m org.apache.hadoop.mapred.YarnChild 127.0.0.1 4711"
            + " attempt_17_0002_r_000003_1 9 1>stdout 2>stderr ";
    Launch launch = Launch.of(List.of(line)).orElseThrow();
    assertEquals(4711, launch.master().getPort());
    assertEquals("attempt_17_0002_r_000003_1", launch.attempt().toString());
    assertEquals(9, launch.jvm());
    assertEquals(160L << 20, launch.heapBytes());
  }

  @Test
  void anApplicationMasterIsNoTask() {
    String line = "java -Xmx512m org.apache.hadoop.mapreduce.v2.app.MRAppMaster 1>stdout ";
    assertEquals(Optional.empty(), Launch.of(List.of(line)));
  }
}
