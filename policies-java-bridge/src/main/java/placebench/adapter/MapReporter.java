package placebench.adapter;

import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.hadoop.yarn.server.nodemanager.ContainerStateTransitionListener;
import org.apache.hadoop.yarn.server.nodemanager.Context;
import org.apache.hadoop.yarn.server.nodemanager.containermanager.container.ContainerEvent;
import org.apache.hadoop.yarn.server.nodemanager.containermanager.container.ContainerImpl;
import org.apache.hadoop.yarn.server.nodemanager.containermanager.container.ContainerState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A NodeManager listener that tells the NameNode of each map task that succeeds. The job history
 * has the same facts, but only once a job is over.
 */
public final class MapReporter implements ContainerStateTransitionListener {
  private static final Logger LOG = LoggerFactory.getLogger(MapReporter.class);

  /** Only its command line tells a map's container from a reduce's. */
  private static final Pattern MAP_TASK = Pattern.compile("YarnChild .*attempt_\\d+_\\d+_m_\\d+");

  private NameNodeChannel channel;

  @Override
  public void init(Context context) {
    try {
      channel = new NameNodeChannel(context.getConf());
    } catch (IOException e) {
      LOG.error("Cannot find the NameNode, so this node reports no map tasks", e);
    }
  }

  @Override
  public void preTransition(ContainerImpl container, ContainerState before, ContainerEvent event) {
    // Only the outcome matters.
  }

  @Override
  public void postTransition(
      ContainerImpl container, ContainerState before, ContainerState after, ContainerEvent event) {
    if (channel != null
        && before != after
        && after == ContainerState.EXITED_WITH_SUCCESS
        && !container.getLaunchContext().getEnvironment().containsKey("PLACEBENCH_REHEARSAL")
        && MAP_TASK.matcher(String.join(" ", container.getLaunchContext().getCommands())).find()) {
      channel.tell(NodeReports.MAPS);
    }
  }
}
