package placebench.adapter.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import placebench.policy.Node;

/** Where Hadoop's rule puts a third replica. */
class PreferredTest {
  private final Node a1 = new TestNode("a1", "a");
  private final Node a2 = new TestNode("a2", "a");
  private final Node b1 = new TestNode("b1", "b");
  private final Node b2 = new TestNode("b2", "b");

  private List<Node> place(List<Node> holders, Node writer) {
    var request =
        new Placer.Request(
            Rig.block(1, 3),
            3 - holders.size(),
            List.of(a1, a2, b1, b2),
            holders,
            Set.of(),
            Optional.ofNullable(writer),
            Optional.empty());
    return new Rig().place(placement -> placement.preferred().get(0), request).orElseThrow();
  }

  @Test
  void aNewBlocksJoinsTheSecond() {
    assertEquals(List.of(a1, b1, b2), place(List.of(), a1));
  }

  @Test
  void aCopiedBlocksJoinsTheSource() {
    assertEquals(List.of(b1, a2), place(List.of(a1), a1));
    assertEquals(List.of(a2), place(List.of(a1, b1), a1));
    assertEquals(List.of(b2), place(List.of(a1, b1), b1));
    assertEquals(List.of(a2), place(List.of(a1, b1), null));
  }
}
