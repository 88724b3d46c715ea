package placebench.policy;

import java.util.List;

/**
 * One replica in need of a node. Its lists are read-only and, but for the holders, in an order
 * fixed by the seed, so taking the first of equals breaks ties by the seed.
 */
public interface Placement {
  Block block();

  /** Returns every live node, whether or not it can take this replica. */
  List<Node> nodes();

  /** Returns the nodes that hold the block, then those chosen for it so far. */
  List<Node> holders();

  /**
   * Returns the nodes that are safe to choose: not a holder, not excluded by the client, with room,
   * and not leaving the block in too few racks. There is at least one.
   */
  List<Node> candidates();

  /**
   * Returns the candidates that Hadoop's rack rules would draw from: the writer's node, then
   * another rack, then that same rack, or for a block that is being copied the source's rack. There
   * is at least one.
   */
  List<Node> preferred();
}
