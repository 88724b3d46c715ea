package org.apache.hadoop.hdfs.server.blockmanagement;

import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.StorageType;
import org.apache.hadoop.hdfs.AddBlockFlag;
import org.apache.hadoop.hdfs.protocol.BlockStoragePolicy;
import org.apache.hadoop.hdfs.protocol.DatanodeInfo;
import org.apache.hadoop.net.NetworkTopology;
import org.apache.hadoop.net.Node;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * The adapter: the class that {@code dfs.block.replicator.classname} names. It offers each decision
 * to the configured policies. What they do not decide goes to an ordinary Hadoop policy, the base.
 */
public final class PlacebenchPolicy extends WriteMargin {
  private final AtomicBoolean warned = new AtomicBoolean();
  private Configuration conf;
  private BlockPlacementPolicy base;

  /** Has no side effect, since fsck and the Balancer make instances too, with null arguments. */
  @Override
  protected void initialize(
      Configuration conf, FSClusterStats stats, NetworkTopology topology, Host2NodesMap hosts) {
    this.conf = conf;
    Class<? extends BlockPlacementPolicy> type =
        conf.getClass(
            "placebench.base", BlockPlacementPolicyDefault.class, BlockPlacementPolicy.class);
    base = ReflectionUtils.newInstance(type, conf);
    base.initialize(conf, stats, topology, hosts);
  }

  Configuration conf() {
    return conf;
  }

  @Override
  BlockPlacementPolicy base() {
    return base;
  }

  /** Hadoop calls this for a new block. */
  @Override
  DatanodeStorageInfo[] chooseTarget(
      String path,
      int wanted,
      Node writer,
      Set<Node> excluded,
      long size,
      List<DatanodeDescriptor> favored,
      BlockStoragePolicy storage,
      EnumSet<AddBlockFlag> flags) {
    boolean hinted =
        favored != null && !favored.isEmpty()
            || flags != null && flags.contains(AddBlockFlag.NO_LOCAL_RACK);
    boolean avoidWriter = flags != null && flags.contains(AddBlockFlag.NO_LOCAL_WRITE);
    var need =
        new PlacementHook.Need(
            PlacementHook.Cause.NEW_BLOCK,
            path,
            wanted,
            writer,
            List.of(),
            excluded,
            size,
            storage);
    return place(need, hinted, avoidWriter)
        .orElseGet(
            () -> base.chooseTarget(path, wanted, writer, excluded, size, favored, storage, flags));
  }

  /** Hadoop calls this to re-replicate, and with {@code returnChosen} to mend a pipeline. */
  @Override
  public DatanodeStorageInfo[] chooseTarget(
      String path,
      int wanted,
      Node writer,
      List<DatanodeStorageInfo> chosen,
      boolean returnChosen,
      Set<Node> excluded,
      long size,
      BlockStoragePolicy storage,
      EnumSet<AddBlockFlag> flags) {
    var cause = returnChosen ? PlacementHook.Cause.RECOVERY : PlacementHook.Cause.REPLICATION;
    var need = new PlacementHook.Need(cause, path, wanted, writer, chosen, excluded, size, storage);
    return place(need, false, false)
        .orElseGet(
            () ->
                base.chooseTarget(
                    path, wanted, writer, chosen, returnChosen, excluded, size, storage, flags));
  }

  /** Only the handling of favoured nodes calls this, and that is the base's. */
  @Override
  public DatanodeStorageInfo[] chooseTarget(
      String path,
      int wanted,
      Node writer,
      List<DatanodeStorageInfo> chosen,
      boolean returnChosen,
      Set<Node> excluded,
      long size,
      BlockStoragePolicy storage,
      EnumSet<AddBlockFlag> flags,
      EnumMap<StorageType, Integer> types) {
    return base.chooseTarget(
        path, wanted, writer, chosen, returnChosen, excluded, size, storage, flags, types);
  }

  private Optional<DatanodeStorageInfo[]> place(
      PlacementHook.Need need, boolean hinted, boolean avoidWriter) {
    return host()
        .flatMap(PolicyHost::placement)
        .flatMap(hook -> hook.place(need, hinted, avoidWriter, base));
  }

  @Override
  public List<DatanodeStorageInfo> chooseReplicasToDelete(
      Collection<DatanodeStorageInfo> available,
      Collection<DatanodeStorageInfo> candidates,
      int keep,
      List<StorageType> excessTypes,
      DatanodeDescriptor added,
      DatanodeDescriptor hint) {
    DeletionHook.Default byBase =
        () -> base.chooseReplicasToDelete(available, candidates, keep, excessTypes, added, hint);
    return host()
        .flatMap(PolicyHost::deletion)
        .map(hook -> hook.delete(new DeletionHook.Excess(candidates, keep, hint, base), byBase))
        .orElseGet(byBase::choose);
  }

  private Optional<PolicyHost> host() {
    Optional<PolicyHost> host = PlacebenchPlugin.host();
    if (host.isEmpty() && !warned.getAndSet(true)) {
      LOG.warn("No policy runs unless {} is in dfs.namenode.plugins", PlacebenchPlugin.class);
    }
    return host;
  }

  @Override
  public BlockPlacementStatus verifyBlockPlacement(DatanodeInfo[] locations, int replicas) {
    return base.verifyBlockPlacement(locations, replicas);
  }

  @Override
  public boolean isMovable(Collection<DatanodeInfo> holders, DatanodeInfo from, DatanodeInfo to) {
    return base.isMovable(holders, from, to);
  }
}
