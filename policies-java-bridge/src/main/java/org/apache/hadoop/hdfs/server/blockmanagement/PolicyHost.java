package org.apache.hadoop.hdfs.server.blockmanagement;

import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.server.namenode.FSNamesystem;
import placebench.adapter.NodeReports;
import placebench.adapter.TimeLimit;
import placebench.adapter.core.Options;
import placebench.adapter.core.Policies;
import placebench.adapter.core.Tally;

/** Builds a NameNode's policies, and the hooks that call them, from its configuration. */
final class PolicyHost {
  private final String placementName;
  private final String deletionName;
  private final Options options;
  private final ClusterView cluster;
  private final Optional<PlacementHook> placement;
  private final Optional<DeletionHook> deletion;

  PolicyHost(Configuration conf, FSNamesystem namesystem, NodeReports reports, Tally tally)
      throws ReflectiveOperationException {
    placementName = conf.getTrimmed("placebench.placement", "");
    deletionName = conf.getTrimmed("placebench.deletion", "");
    long seed = conf.getLong("placebench.seed", 1);
    options = Options.among(conf, seed);
    Policies policies =
        Policies.load(placementName, deletionName, options, TimeLimit.of(conf), tally);

    cluster = new ClusterView(conf, namesystem.getBlockManager(), reports, seed, tally);
    RecordIndex records = new RecordIndex(conf, namesystem, tally);
    placement =
        policies
            .placer()
            .map(placer -> new PlacementHook(placer, cluster, namesystem, records, tally));
    if (policies.deleter().isPresent()) {
      Datasets datasets =
          new Datasets(conf, cluster, ExcessWatch.install(namesystem), namesystem, records);
      deletion = Optional.of(new DeletionHook(policies.deleter().get(), cluster, datasets, tally));
    } else {
      deletion = Optional.empty();
    }
  }

  Optional<PlacementHook> placement() {
    return placement;
  }

  Optional<DeletionHook> deletion() {
    return deletion;
  }

  void reportFalseAlarms() {
    cluster.reportFalseAlarms();
  }

  String placementName() {
    return placementName;
  }

  String deletionName() {
    return deletionName;
  }

  List<String> unreadOptions() {
    return options.unread();
  }
}
