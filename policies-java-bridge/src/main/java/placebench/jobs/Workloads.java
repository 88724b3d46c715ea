package placebench.jobs;

import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import placebench.agent.Failure;

/** The workloads that run on YARN, by the names that the harness's catalog gives them. */
final class Workloads {
  interface Maker {
    Workload make(Configuration conf, Spec spec) throws Exception;
  }

  static final Map<String, Maker> BY_NAME =
      Map.ofEntries(
          named("grep", Grep::new),
          named("wordcount", WordCount::new),
          named("mean-mass", MeanMass::new),
          named("terasort", Terasort::new),
          named("dfsio-write", (conf, spec) -> new Dfsio(conf, spec, "write")),
          named("dfsio-read", (conf, spec) -> new Dfsio(conf, spec, "read")),
          named("tpch-q6", (conf, spec) -> new HiveQ6(conf, spec)),
          named("jar", (conf, spec) -> new UserJar(spec)));

  private Workloads() {}

  private static Map.Entry<String, Maker> named(String name, Maker maker) {
    return Map.entry(name, maker);
  }

  static Workload prepare(Configuration conf, Spec spec) throws Exception {
    Maker maker = BY_NAME.get(spec.workload());
    if (maker == null) {
      throw new Failure("there is no workload named " + spec.workload());
    }
    return maker.make(conf, spec);
  }
}
