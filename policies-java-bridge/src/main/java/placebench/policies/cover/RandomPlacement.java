package placebench.policies.cover;

import java.util.List;
import java.util.Random;
import placebench.policy.Context;
import placebench.policy.Node;
import placebench.policy.Placement;
import placebench.policy.PlacementPolicy;

/** The layout of the paper's simulation: each replica on a random node, whatever its rack. */
public final class RandomPlacement implements PlacementPolicy {
  private final Random random;

  public RandomPlacement(Context context) {
    random = context.random();
  }

  @Override
  public Node place(Placement placement) {
    List<Node> candidates = placement.candidates();
    return candidates.get(random.nextInt(candidates.size()));
  }
}
