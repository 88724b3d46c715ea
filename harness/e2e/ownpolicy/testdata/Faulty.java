import placebench.policy.*;

/** Misbehaves in the way that the dataset is named after. */
class Faulty implements PlacementPolicy, DeletionPolicy {
  @Override
  public Node place(Placement placement) {
    return switch (placement.block().path().split("/")[2]) {
      case "throws" -> throw new IllegalStateException("no idea");
      case "errs" -> throw new OutOfMemoryError("pretended");
      case "duplicates" -> placement.nodes().get(0);
      default -> placement.candidates().get(0);
    };
  }

  @Override
  public Node delete(Deletion deletion) {
    while (deletion.block().path().contains("/hangs/")) {
      java.util.concurrent.locks.LockSupport.park();
      Thread.interrupted();
    }
    // The only replica in its rack.
    return deletion.holders().stream().filter(node -> node.rack().equals("r2")).findAny().get();
  }
}
