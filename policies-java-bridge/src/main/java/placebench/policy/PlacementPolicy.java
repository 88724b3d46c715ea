package placebench.policy;

/** Decides where replicas go: for new blocks, re-replication and pipeline recovery. */
public interface PlacementPolicy {
  /**
   * Chooses the node for one more replica of a block.
   *
   * @return one of {@link Placement#candidates()}
   * @throws Decline to leave the block to Hadoop
   */
  Node place(Placement placement);
}
