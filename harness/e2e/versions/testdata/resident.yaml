# Every built-in workload, on threads of the NodeManagers.
runs: 1
cluster:
  block_size: 4MiB
  tasks: resident
  nodes: [{name: n, count: 2, vcores: 2, link: 200Mbit, disk_read: 200Mbit}]
policies: [{placement: rbbd, deletion: rbbd, scheduling: wscs}]
steps:
  - load: {dataset: particles, size: 16MiB, record: 8MiB, replication: 2}
  - replicate: 1
  - run: {workload: mean-mass}
  - load: {dataset: weather, size: 1MiB, replication: 1}
  - run: {workload: grep, pattern: "2010,1,"}
  - load: {dataset: tera, size: 1000KiB, replication: 1}
  - run: {workload: terasort}
  - load: {dataset: lineitem, scale_factor: 0.01, replication: 1}
  - run: {workload: tpch-q6}
  - run: {workload: dfsio-write, size: 200KiB, replication: 1}
  - run: {workload: dfsio-read}
