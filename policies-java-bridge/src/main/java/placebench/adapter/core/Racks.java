package placebench.adapter.core;

import java.util.List;
import java.util.function.Predicate;
import placebench.policy.Node;

/** What the rack rules of placement and deletion share. */
final class Racks {
  private Racks() {}

  static int spanned(List<Node> nodes) {
    return (int) nodes.stream().map(Node::rack).distinct().count();
  }

  static Predicate<Node> with(Node other) {
    return node -> node.rack().equals(other.rack());
  }

  /** Keeps the nodes that meet a rule, or all of them if none can. */
  static List<Node> narrow(List<Node> nodes, Predicate<Node> rule) {
    List<Node> kept = nodes.stream().filter(rule).toList();
    return kept.isEmpty() ? nodes : kept;
  }
}
