package placebench.adapter;

import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.ipc.RemoteException;

/**
 * A NameNode's account of the copies that it has ordered, in blocks.
 *
 * @param pending those that it waits for
 * @param timedOut those that it has ever stopped waiting for
 */
public record Copies(long pending, long timedOut) {
  /** The topic under which the NameNode gives it, as JSON. */
  public static final String TOPIC = "placebench-copies";

  /** Is empty on a cluster with no policy installed, which lacks the plugin. */
  public static Optional<Copies> ask(Configuration conf) throws IOException {
    try {
      return Optional.of(NameNodeChannel.ask(conf, TOPIC, Copies.class));
    } catch (RemoteException noPlugin) {
      return Optional.empty();
    }
  }
}
