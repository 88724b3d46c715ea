package placebench.jobs;

import java.util.List;
import placebench.agent.Op;

/** The agent's ops of this package. */
public final class JobOps {
  private JobOps() {}

  public static List<Op<?, ?>> all() {
    return List.of();
  }
}
