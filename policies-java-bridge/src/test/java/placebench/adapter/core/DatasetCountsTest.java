package placebench.adapter.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import placebench.policy.Node;

/** One node, forty datasets, and a clock on which a count takes a millisecond. */
class DatasetCountsTest {
  private static final long MILLISECOND = 1_000_000;

  private final Node node = new TestNode("n", "r1");
  private final int[] replicas = IntStream.generate(() -> 10_000).limit(40).toArray();
  private long now;
  private int walks;
  private final DatasetCounts counts =
      new DatasetCounts(() -> List.of(node), n -> IntStream.of(replicas).sum(), () -> now);

  private int ask(int dataset) {
    return counts.of(dataset, List.of(node), () -> walk(dataset)).applyAsInt(node);
  }

  private Map<Node, Integer> walk(int dataset) {
    walks++;
    now += MILLISECOND;
    return Map.of(node, replicas[dataset]);
  }

  private void lowerOneBlock(int dataset) {
    now += 10 * MILLISECOND;
    assertEquals(replicas[dataset], ask(dataset));
    counts.deleted(node, List.of((long) dataset));
    replicas[dataset]--;
  }

  @Test
  void interleavedDatasetsAreEachCountedOnce() {
    for (int i = 0; i < 4000; i++) {
      lowerOneBlock(i % replicas.length);
    }
    assertEquals(replicas.length, walks);
  }

  @Test
  void aRaiseIsNoticed() {
    lowerOneBlock(0);
    replicas[0] += 7;
    lowerOneBlock(0);
    assertEquals(2, walks);
  }

  @Test
  void changesThatCancelOutAreNoticedAfterAPause() {
    lowerOneBlock(0);
    replicas[0] += 7;
    replicas[1] -= 7;
    now += 2000 * MILLISECOND;
    lowerOneBlock(0);
    assertEquals(2, walks);
  }

  @Test
  void ceaselessWritesElsewhereDoNotCauseACountPerBlock() {
    for (int i = 0; i < 10_000; i++) {
      now += MILLISECOND / 100;
      replicas[1]++;
      assertEquals(replicas[0], ask(0));
    }
    assertTrue(walks <= 26, walks + " counts in 100 ms of other work");
  }
}
