package placebench.policies;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import placebench.adapter.core.Options;
import placebench.adapter.core.Placer;
import placebench.adapter.core.Rig;
import placebench.adapter.core.TestNode;
import placebench.policy.Node;

class NsbpsTest {
  private final Rig rig = new Rig();
  private final Nsbps nsbps = new Nsbps(new Options(Map.of("ts1", "100", "ts2", "5"), 1));
  private final TestNode one = new TestNode("one", "r1").free(90);
  private final TestNode two = new TestNode("two", "r1").free(92).packets(99);
  private final TestNode busy = new TestNode("busy", "r1").free(95).packets(100);

  private Node next() {
    return rig.write(nsbps, List.of(busy, one, two), Rig.block(1, 1)).get(0);
  }

  @Test
  void aBusyNodeIsPassedOverUnderTheGap() {
    assertEquals(one, next());
  }

  @Test
  void aBusyNodeIsChosenAtTheGap() {
    busy.free(96);
    assertEquals(busy, next());
  }

  @Test
  void withNoBusyNodeItGoesRoundRobin() {
    busy.packets(0).free(1000);
    assertEquals(
        List.of(busy, one, two, busy, one, two), Stream.generate(this::next).limit(6).toList());
  }

  @Test
  void withNoQuietNodeItTakesTheFreest() {
    one.packets(500);
    two.packets(500);
    assertEquals(List.of(busy, busy, busy), Stream.generate(this::next).limit(3).toList());
  }

  @Test
  void theGapIsHeldOnceReached() {
    for (int i = 0; i < 200; i++) {
      next();
      double gap = busy.free() - (one.free() + two.free()) / 2.0;
      assertTrue(gap >= 4 && gap <= 5, "gap " + gap + " after block " + i);
    }
  }

  @Test
  void rackRulesAreHadoops() {
    Node far = new TestNode("far", "r2");
    Node farBusy = new TestNode("far-busy", "r2").free(1).packets(500);
    Node farther = new TestNode("farther", "r2");
    List<Node> nodes = List.of(one, two, farBusy, far, farther, busy);
    var request =
        new Placer.Request(
            Rig.block(1, 3), 3, nodes, List.of(), Set.of(), Optional.of(busy), Optional.empty());
    assertEquals(Optional.of(List.of(busy, far, farther)), rig.place(nsbps, request));
  }
}
