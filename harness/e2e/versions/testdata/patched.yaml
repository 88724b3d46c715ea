runs: 1
matrix:
  build:
    - {name: stock, jars: []}
    - {name: patched, jars: [patch.jar]}
cluster:
  block_size: 64KiB
  jars: ${build.jars}
  hadoop: {dfs.namenode.redundancy.considerLoad: false}
  nodes:
    - {name: a, count: 2, vcores: 1, rack: a}
    - {name: b, count: 1, vcores: 1, rack: b}
    - {name: c, count: 1, vcores: 1, rack: c}
policies: [rack-fault-tolerant]
steps:
  - load: {dataset: random, size: 4MiB, replication: 3}
