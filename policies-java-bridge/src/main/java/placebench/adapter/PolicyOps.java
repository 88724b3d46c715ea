package placebench.adapter;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.ipc.RemoteException;
import placebench.agent.Context;
import placebench.agent.Failure;
import placebench.agent.Op;
import placebench.agent.Ops;

/** The agent's ops of this package. */
public final class PolicyOps implements Ops {
  @Override
  public List<Op<?, ?>> all() {
    return List.of(
        new Op<>("policy-status", Op.None.class, (context, none) -> status(context)),
        new Op<>(
            "late-copies",
            Op.None.class,
            (context, none) -> Copies.ask(context.conf()).orElseThrow().timedOut()));
  }

  private static PolicyStatus status(Context context) throws IOException, Failure {
    try {
      return NameNodeChannel.ask(context.conf(), PolicyStatus.TOPIC, PolicyStatus.class);
    } catch (RemoteException e) {
      throw new Failure(
          "the NameNode does not run placebench's plugin; do not set dfs.namenode.plugins",
          e.getMessage());
    }
  }
}
