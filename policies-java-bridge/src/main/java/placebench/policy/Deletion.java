package placebench.policy;

import java.util.List;

/**
 * A block with a replica too many. Its lists are read-only and in an order fixed by the seed, so
 * taking the first of equals breaks ties by the seed.
 */
public interface Deletion {
  Block block();

  /** Returns the nodes that still hold the block. */
  List<Node> holders();

  /** Returns the holders whose loss keeps the block in enough racks. There is at least one. */
  List<Node> candidates();

  /**
   * Returns how many replicas of the block's dataset are on the node, less those already chosen for
   * deletion. The dataset is by default the tree under the file's folder.
   */
  int datasetReplicas(Node node);
}
