import java.util.Comparator;
import java.util.List;
import placebench.policy.*;

/** Keeps block i on the i-th node by name, wrapping round, by offset and then by index. */
class Positions implements PlacementPolicy, DeletionPolicy {
  @Override
  public Node place(Placement placement) {
    Block block = placement.block();
    long position = block.offset().orElseThrow() / block.size();
    if (position != block.index().orElseThrow()) {
      throw new IllegalStateException(block.toString());
    }
    return nth(placement.nodes(), position + placement.holders().size());
  }

  @Override
  public Node delete(Deletion deletion) {
    Block block = deletion.block();
    if (block.offset().orElseThrow() != block.index().orElseThrow() * block.size()) {
      throw new IllegalStateException(block.toString());
    }
    String keep = "n-" + (block.index().orElseThrow() % 3 + 1);
    return deletion.candidates().stream().filter(n -> !n.name().equals(keep)).findFirst().get();
  }

  private static Node nth(List<Node> nodes, long n) {
    return nodes.stream().sorted(Comparator.comparing(Node::name)).toList().get((int) (n % 3));
  }
}
