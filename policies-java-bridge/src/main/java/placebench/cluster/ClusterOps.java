package placebench.cluster;

import java.util.List;
import placebench.agent.Op;

/** The agent's ops of this package. */
public final class ClusterOps {
  private ClusterOps() {}

  public static List<Op<?, ?>> all() {
    return List.of();
  }
}
