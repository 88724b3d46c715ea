package placebench.adapter.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import placebench.policy.Node;

class SeededOrderTest {
  @Test
  void theSeedAloneDecidesAndAnyNodeCanComeFirst() {
    Node a = new TestNode("n-1", "r1");
    Node b = new TestNode("n-2", "r1");
    Node c = new TestNode("n-3", "r1");
    List<SeededOrder> orders = LongStream.range(0, 30).mapToObj(SeededOrder::new).toList();
    List<Node> firsts = orders.stream().map(o -> Collections.min(List.of(a, b, c), o)).toList();
    assertEquals(firsts, orders.stream().map(o -> Collections.min(List.of(c, a, b), o)).toList());
    assertEquals(3, firsts.stream().distinct().count());
  }
}
