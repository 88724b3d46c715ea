package placebench.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import placebench.agent.Failure;

class ReplicationTest {
  private static Block block(int index, String... hosts) {
    return new Block("/data/d/f", index, index, 1, List.of(hosts), hosts.length);
  }

  @Test
  void waitsUntilEachBlockHasTheFactorNotJustTheirMean() throws Exception {
    Iterator<List<Block>> views =
        List.of(
                List.of(block(0, "a"), block(1, "a", "b", "c")),
                List.of(block(0, "a", "b"), block(1, "a", "b", "c")),
                List.of(block(0, "a", "b"), block(1, "a", "c")))
            .iterator();
    new Replication("/data/d", (short) 2).await(views::next, new Stall(60_000, 0, () -> false));
    assertFalse(views.hasNext());
  }

  @Test
  void aStallNamesWhatIsStuck() {
    List<Block> stuck = List.of(block(0, "a", "b"), block(1, "c"), block(2, "a", "b", "c"));
    Replication replication = new Replication("/data/d", (short) 2);
    Stall impatient = new Stall(0, 0, () -> false);
    String message =
        assertThrows(Failure.class, () -> replication.await(() -> stuck, impatient)).getMessage();
    assertTrue(message.contains("1 blocks have too few replicas and 1 too many"), message);
    assertTrue(message.contains("block 1 of /data/d/f is on [c]"), message);
  }

  @Test
  void aLayoutCountsReplicasByHost() {
    assertEquals(
        new Layout(Map.of("a", 2L, "b", 1L), 1),
        Layout.of(List.of(block(0, "a", "b"), block(1, "a"))));
  }
}
