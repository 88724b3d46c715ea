package placebench.policies;

import java.util.Collections;
import java.util.Comparator;
import placebench.policy.Deletion;
import placebench.policy.DeletionPolicy;
import placebench.policy.Node;

/**
 * Workload-aware balanced replica deletion (Ciritoglu and others, 2018): deletes from the node with
 * most of the dataset's replicas.
 */
public final class Wbrd implements DeletionPolicy {
  @Override
  public Node delete(Deletion deletion) {
    return Collections.max(
        deletion.candidates(), Comparator.comparingInt(deletion::datasetReplicas));
  }
}
