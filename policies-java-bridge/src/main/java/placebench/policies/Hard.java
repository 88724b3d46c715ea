package placebench.policies;

import java.util.Collections;
import java.util.Comparator;
import placebench.policy.Deletion;
import placebench.policy.DeletionPolicy;
import placebench.policy.Node;

/**
 * Heterogeneity-aware replica deletion (Ciritoglu, Murphy and Thorpe, 2019): deletes from the node
 * with most of the dataset's replicas per task slot.
 */
public final class Hard implements DeletionPolicy {
  @Override
  public Node delete(Deletion deletion) {
    // A holder has at least one replica, so a node with no slot scores infinity and goes first.
    Comparator<Node> perSlot =
        Comparator.comparingDouble(node -> (double) deletion.datasetReplicas(node) / node.slots());
    return Collections.max(deletion.candidates(), perSlot);
  }
}
