package placebench.policies;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import placebench.adapter.core.Rig;
import placebench.adapter.core.TestNode;
import placebench.policy.DeletionPolicy;
import placebench.policy.Node;

class DeletionExamplesTest {
  private TestNode a = new TestNode("A", "r1").slots(1);
  private final TestNode b = new TestNode("B", "r1").slots(2);
  private final TestNode c = new TestNode("C", "r1").slots(6);

  private List<Node> lower(DeletionPolicy policy, int keep) {
    return new Rig()
        .delete(policy, List.of(b, c, a), Map.of(a, 6, b, 10, c, 12), keep)
        .orElseThrow();
  }

  @Test
  void hardDeletesByReplicasPerSlot() {
    assertEquals(List.of(a, b), lower(new Hard(), 1));
  }

  @Test
  void wbrdDeletesByReplicas() {
    assertEquals(List.of(c, b), lower(new Wbrd(), 1));
  }

  @Test
  void hardKeepsTheOnlyReplicaInARack() {
    a = new TestNode("A", "r2").slots(1);
    assertEquals(List.of(b), lower(new Hard(), 2));
  }

  @Test
  void racksDoNotMatterWhenOneReplicaRemains() {
    a = new TestNode("A", "r2").slots(1);
    assertEquals(List.of(a, b), lower(new Hard(), 1));
  }

  @Test
  void aNodeWithoutSlotsGoesFirst() {
    c.slots(0);
    assertEquals(List.of(c), lower(new Hard(), 2));
  }
}
