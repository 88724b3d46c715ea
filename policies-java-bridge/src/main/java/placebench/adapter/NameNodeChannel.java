package placebench.adapter;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeysPublic;
import org.apache.hadoop.hdfs.DFSUtil;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.ipc.ProtobufRpcEngine2;
import org.apache.hadoop.ipc.RPC;
import org.apache.hadoop.ipc.RefreshResponse;
import org.apache.hadoop.ipc.protocolPB.GenericRefreshProtocolClientSideTranslatorPB;
import org.apache.hadoop.ipc.protocolPB.GenericRefreshProtocolPB;
import org.apache.hadoop.net.NetUtils;
import org.apache.hadoop.security.UserGroupInformation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import placebench.agent.Json;

/**
 * The way to the plugin in a NameNode. Heartbeats cannot carry anything new, so this uses the RPC
 * behind {@code hdfs dfsadmin -refresh}, which needs no further port.
 */
final class NameNodeChannel implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(NameNodeChannel.class);
  private static final int TIMEOUT_MILLIS = 30_000;

  private static final int REPORTS_KEPT = 256;

  /** Each has a thread of its own, so that one that does not answer holds up no other. */
  private record NameNode(
      GenericRefreshProtocolClientSideTranslatorPB proxy, ExecutorService reports) {}

  private final List<NameNode> nameNodes = new ArrayList<>();

  NameNodeChannel(Configuration base) throws IOException {
    Configuration conf = new HdfsConfiguration(base);
    conf.setInt(CommonConfigurationKeysPublic.IPC_CLIENT_CONNECT_MAX_RETRIES_KEY, 0);
    Class<GenericRefreshProtocolPB> protocol = GenericRefreshProtocolPB.class;
    RPC.setProtocolEngine(conf, protocol, ProtobufRpcEngine2.class);
    for (var service : DFSUtil.getNNServiceRpcAddressesForCluster(conf).values()) {
      for (InetSocketAddress address : service.values()) {
        var proxy =
            new GenericRefreshProtocolClientSideTranslatorPB(
                RPC.getProxy(
                    protocol,
                    RPC.getProtocolVersion(protocol),
                    address,
                    UserGroupInformation.getCurrentUser(),
                    conf,
                    NetUtils.getDefaultSocketFactory(conf),
                    TIMEOUT_MILLIS));
        nameNodes.add(new NameNode(proxy, Background.queue("placebench-reports", REPORTS_KEPT)));
      }
    }
  }

  /** Returns the first NameNode's answer, over a channel opened for this one question. */
  static <T> T ask(Configuration conf, String topic, Class<T> answer, String... values)
      throws IOException {
    try (NameNodeChannel channel = new NameNodeChannel(conf)) {
      return Json.MAPPER.readValue(channel.ask(topic, values), answer);
    }
  }

  private String ask(String topic, String[] values) throws IOException {
    RefreshResponse response = nameNodes.get(0).proxy().refresh(topic, values).iterator().next();
    if (response.getReturnCode() != 0) {
      throw new IOException(response.getMessage());
    }
    return response.getMessage();
  }

  /** Tells every NameNode that is up, standbys too, without waiting for any. */
  void tell(String topic, String... values) {
    for (NameNode nameNode : nameNodes) {
      nameNode.reports().execute(() -> tell(nameNode, topic, values));
    }
  }

  private static void tell(NameNode nameNode, String topic, String[] values) {
    try {
      nameNode.proxy().refresh(topic, values);
    } catch (IOException e) {
      LOG.debug("A NameNode missed a report of {}", topic, e);
    }
  }

  @Override
  public void close() {
    for (NameNode nameNode : nameNodes) {
      nameNode.reports().shutdownNow();
      RPC.stopProxy(nameNode.proxy());
    }
  }
}
