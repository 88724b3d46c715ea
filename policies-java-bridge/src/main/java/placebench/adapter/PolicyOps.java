package placebench.adapter;

import java.util.List;
import placebench.agent.Op;

/** The agent's ops of this package. */
public final class PolicyOps {
  private PolicyOps() {}

  public static List<Op<?, ?>> all() {
    return List.of();
  }
}
