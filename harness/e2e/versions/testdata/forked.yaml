# Tasks in JVMs of their own, the user's own job, and a disk that is slow enough to time.
runs: 1
cluster:
  block_size: 1MiB
  tasks: forked
  nodes: [{name: n, count: 2, vcores: 1, disk_read: 1Mbit}]
policies: [{placement: capacity, deletion: default}]
steps:
  - load: {dataset: text, size: 1MiB, replication: 1}
  - run: {workload: wordcount}
  - load: {name: lines, from: lines.txt, replication: 1}
  - run: {workload: jar, jar: lines.jar, class: Lines, args: ["{input}", "{output}", copy], expect: lines.txt}
  - run: {workload: upload, size: 1MiB, replication: 2}
  - balance: {}
