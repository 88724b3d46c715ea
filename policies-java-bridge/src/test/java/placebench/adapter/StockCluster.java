package placebench.adapter;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.hdfs.server.blockmanagement.BlockPlacementPolicy;
import org.apache.hadoop.hdfs.server.datanode.DataNode;
import org.apache.hadoop.hdfs.server.namenode.NameNode;
import org.apache.hadoop.metrics2.lib.DefaultMetricsSystem;
import org.apache.hadoop.net.NetUtils;
import org.apache.hadoop.yarn.api.records.NodeId;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.server.api.protocolrecords.RegisterNodeManagerRequest;
import org.apache.hadoop.yarn.server.resourcemanager.ResourceManager;

/**
 * Hadoop's own NameNode, DataNodes and ResourceManager in this JVM, on loopback. But for addresses,
 * folders and racks, they have only the settings given.
 */
final class StockCluster implements AutoCloseable {
  private static final String ANY_PORT = "127.0.0.1:0";

  final Configuration conf = new HdfsConfiguration();
  final DistributedFileSystem hdfs;
  final ResourceManager yarn = new WithoutPages();
  private final NameNode nameNode;
  final List<DataNode> dataNodes = new ArrayList<>();

  private static final class WithoutPages extends ResourceManager {
    @Override
    protected void startWepApp() {}
  }

  /** A node's rack is the first letter of its name. */
  StockCluster(Path folder, List<String> nodes, Map<String, String> settings) throws IOException {
    DefaultMetricsSystem.setMiniClusterMode(true);
    conf.set("hadoop.tmp.dir", folder.toString());
    conf.set("net.topology.node.switch.mapping.impl", "placebench.cluster.Racks");
    conf.set(
        "placebench.racks",
        nodes.stream().map(n -> n + "=/" + n.charAt(0)).collect(Collectors.joining(",")));
    settings.forEach(conf::set);
    startYarn();

    conf.set("fs.defaultFS", "hdfs://" + ANY_PORT);
    conf.set("dfs.namenode.http-address", ANY_PORT);
    NameNode.format(conf);
    nameNode = new NameNode(conf);
    conf.set("fs.defaultFS", "hdfs://127.0.0.1:" + nameNode.getNameNodeAddress().getPort());
    for (String node : nodes) {
      Configuration own = new HdfsConfiguration(conf);
      own.set("dfs.datanode.hostname", node);
      own.set("dfs.datanode.data.dir", folder.resolve(node).toString());
      List.of("address", "http.address", "ipc.address")
          .forEach(address -> own.set("dfs.datanode." + address, ANY_PORT));
      // A name that is not known here would be looked up outside.
      NetUtils.addStaticResolution(node, "127.0.0.1");
      dataNodes.add(DataNode.createDataNode(new String[0], own));
    }
    hdfs = (DistributedFileSystem) FileSystem.newInstance(conf);
  }

  private void startYarn() {
    // The one queue of the capacity-scheduler.xml that Hadoop ships.
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.set("yarn.scheduler.capacity.root.default.capacity", "100");
    Configuration own = new YarnConfiguration(conf);
    List.of("", "scheduler.", "resource-tracker.", "admin.", "webapp.")
        .forEach(service -> own.set("yarn.resourcemanager." + service + "address", ANY_PORT));
    yarn.init(own);
    yarn.start();
    int port = yarn.getClientRMService().getBindAddress().getPort();
    conf.set(YarnConfiguration.RM_ADDRESS, "127.0.0.1:" + port);
  }

  /** Makes the request by which a NodeManager of that size joins. */
  void offer(String node, Resource size) throws IOException, YarnException {
    yarn.getResourceTrackerService()
        .registerNodeManager(
            RegisterNodeManagerRequest.newInstance(
                NodeId.newInstance(node, 1), 2, size, "3", List.of(), List.of()));
  }

  BlockPlacementPolicy replicator() {
    return nameNode.getNamesystem().getBlockManager().getBlockPlacementPolicy();
  }

  PolicyStatus status() throws IOException {
    return NameNodeChannel.ask(conf, PolicyStatus.TOPIC, PolicyStatus.class);
  }

  @Override
  public void close() throws IOException {
    hdfs.close();
    dataNodes.parallelStream().forEach(DataNode::shutdown);
    nameNode.stop();
    yarn.stop();
  }
}
