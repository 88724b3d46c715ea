package placebench.policies;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import placebench.adapter.core.Rig;
import placebench.adapter.core.TestNode;

class MostFreeTest {
  @Test
  void takesTheFreestButKeepsTwoRacks() {
    TestNode a = new TestNode("a", "r1").free(70);
    TestNode b = new TestNode("b", "r1").free(90);
    TestNode c = new TestNode("c", "r1").free(80);
    TestNode d = new TestNode("d", "r2").free(10);
    assertEquals(
        List.of(b, c, d), new Rig().write(new MostFree(), List.of(a, b, c, d), Rig.block(1, 3)));
  }
}
