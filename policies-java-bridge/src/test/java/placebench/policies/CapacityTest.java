package placebench.policies;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import placebench.adapter.core.Options;
import placebench.adapter.core.Rig;
import placebench.adapter.core.SeededOrder;
import placebench.adapter.core.TestNode;

class CapacityTest {
  private final List<TestNode> nodes = new ArrayList<>();

  /** Adds a rack from pairs of DS and DC. */
  private void rack(String name, int... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      nodes.add(new TestNode(name + (i / 2 + 1), name).free(pairs[i] * 1000L).maps(pairs[i + 1]));
    }
  }

  private static Capacity capacity(Map<String, String> options) {
    return new Capacity(new Options(options, 1));
  }

  private Map<String, Integer> write(Capacity policy, long file, int blocks, int factor) {
    Map<String, Integer> counts = new TreeMap<>();
    for (int i = 0; i < blocks; i++) {
      new Rig()
          .write(policy, nodes, Rig.block(file, factor))
          .forEach(node -> counts.merge(node.name(), 1, Integer::sum));
    }
    return counts;
  }

  @Property(tries = 20, seed = "1")
  void thePapersExampleHoldsUnderAnySeed(@ForAll long seed) {
    nodes.clear();
    rack("a", 50, 6, 44, 5, 30, 4, 65, 7);
    rack("b", 34, 5, 20, 2, 29, 4);
    rack("c", 66, 11, 68, 4, 74, 8, 55, 9, 47, 5);
    nodes.sort(new SeededOrder(seed));
    assertEquals(
        Map.of("c1", 31, "c2", 11, "c3", 22, "a1", 15, "a4", 17),
        write(capacity(Map.of()), 1, 32, 3));
  }

  @Test
  void withNoHistoryAllAreEqualAndOneRackTakesAll() {
    rack("a", 50, 0, 50, 0, 50, 0, 50, 0);
    assertEquals(Map.of("a1", 6, "a2", 6, "a3", 6, "a4", 6), write(capacity(Map.of()), 1, 8, 3));
  }

  @Test
  void tooFewNodesAreJoinedByTheNextFreest() {
    rack("a", 90, 1, 10, 9, 20, 1);
    rack("b", 5, 1);
    assertEquals(Map.of("a1", 4, "a3", 4, "b1", 4), write(capacity(Map.of()), 1, 4, 3));
  }

  @Test
  void nodesAreFixedForAFileAndChosenAnewForTheNext() {
    rack("a", 60, 1, 40, 1);
    Capacity policy = capacity(Map.of());
    assertEquals(Map.of("a1", 1), write(policy, 1, 1, 1));
    nodes.get(0).free(1000);
    assertEquals(Map.of("a2", 2), write(policy, 2, 2, 1));
    assertEquals(Map.of("a1", 2), write(policy, 1, 2, 1));
  }

  @Test
  void givenCapacityReplacesMeasured() {
    rack("a", 50, 9, 50, 1);
    assertEquals(Map.of("a1", 2, "a2", 6), write(capacity(Map.of("dc", "a1=1, a2=3")), 1, 8, 1));
  }
}
