# Does placing by free space and by measured computing capacity speed a job up?
# The 12 nodes are the worked example of the paper on placement by storage and computing
# capacity, whose authors calculated the layout but did not run it.
name: capacity
description: 32 blocks placed by free space and measured computing capacity, then WordCount

# The paper counts the maps that a node finishes in a time slot of 30 s (its DC): 70 in all.
# The calibration job has half as many at this scale, so its count is coarser. They read one block
# that every node holds, so that neither links nor the layout enter the count, and the disks stay
# as free as they were.
vars: {nodes: 12, block: 1MiB, calibration_maps: 35, size: 32MiB}

cluster:
  tasks: resident
  # A node then finishes DC maps in 30 s, at an estimated 0.7 CPU-s each.
  max_cores_per_vcore: 0.023
  hadoop: # Hadoop's own heartbeats
    yarn.resourcemanager.nodemanagers.heartbeat-interval-ms: 1000
    yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms: 1000
  # We assume blocks of 64 MB and links of 1 Gbit. These are 1/64 of both.
  block_size: ${block}
  # free is the example's DS. vcores, and so CPU speed, is its DC. The RAM holds one task.
  nodes:
    - {name: r0a, count: 1, rack: r0, free: 50%, vcores: 6, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r0b, count: 1, rack: r0, free: 44%, vcores: 5, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r0c, count: 1, rack: r0, free: 30%, vcores: 4, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r0d, count: 1, rack: r0, free: 65%, vcores: 7, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r1a, count: 1, rack: r1, free: 34%, vcores: 5, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r1b, count: 1, rack: r1, free: 20%, vcores: 2, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r1c, count: 1, rack: r1, free: 29%, vcores: 4, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r2a, count: 1, rack: r2, free: 66%, vcores: 11, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r2b, count: 1, rack: r2, free: 68%, vcores: 4, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r2c, count: 1, rack: r2, free: 74%, vcores: 8, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r2d, count: 1, rack: r2, free: 55%, vcores: 9, memory: 768MiB, disk: 256MiB, link: 16Mbit}
    - {name: r2e, count: 1, rack: r2, free: 47%, vcores: 5, memory: 768MiB, disk: 256MiB, link: 16Mbit}

policies:
  - default
  # The paper weighs slots of 10, 30 and 50 s, and chooses this one.
  - {name: capacity, options: {slot: 30s}}

steps:
  - load: {name: calibration, dataset: text, size: "${block}", replication: "${nodes}"}
  - read: {dataset: calibration, intervals: 1, reads: 1} # A job with reads must follow one.
  - run: {name: calibrate, workload: wordcount, reads: "${calibration_maps}", warmup: true}
  - load: {dataset: text, size: "${size}", replication: 3}
  - run: {workload: wordcount}

claims:
  - &share
    text: blocks follow computing capacity in the two freest racks
    source: the capacity paper's worked example
    metric: blocks
    policy: capacity
    node: r2a
    value: 31
    follows_from: our giving each node the example's DC as its vcores, and its DS as its free space
  - {<<: *share, node: r2b, value: 11}
  - {<<: *share, node: r2c, value: 22}
  - {<<: *share, node: r0a, value: 15}
  - {<<: *share, node: r0d, value: 17}
  - &faster
    text: jobs take less time than under default
    source: the capacity paper, as an aim
    metric: time
    policy: capacity
    direction: lower
    scales: [small, model, paper]
    needs: the example's twelve nodes, and over one wave of maps
  # The paper's other aim, less overload, names no measure.
  - {<<: *faster, text: less data passes between nodes, metric: remote_bytes}

scales:
  smoke:
    runs: 1
    description: four blocks placed by free space and measured computing capacity, then WordCount
    vars: {nodes: 3, block: 256KiB, calibration_maps: 4, size: 1MiB}
    cluster:
      max_cores_per_vcore: 1
      nodes:
        - {name: fast, count: 1, rack: r1, free: 70%, vcores: 2, memory: 768MiB, disk: 128MiB}
        - {name: slow, count: 1, rack: r1, free: 70%, vcores: 1, memory: 768MiB, disk: 128MiB}
        - {name: far, count: 1, rack: r2, free: 50%, vcores: 1, memory: 768MiB, disk: 128MiB}
  # The top level already has every node of the example, as no two are alike.
  model:
    vars: {calibration_maps: 70}
  paper:
    # The paper names no hardware. Here a node runs as many tasks at once as its DC.
    vars: {block: 64MiB, calibration_maps: 280, size: 2GiB}
    cluster:
      tasks: forked
      task_memory: 1GiB
      cores_per_vcore: 1
      nodes:
        - {name: r0a, count: 1, rack: r0, free: 50%, vcores: 6, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r0b, count: 1, rack: r0, free: 44%, vcores: 5, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r0c, count: 1, rack: r0, free: 30%, vcores: 4, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r0d, count: 1, rack: r0, free: 65%, vcores: 7, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r1a, count: 1, rack: r1, free: 34%, vcores: 5, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r1b, count: 1, rack: r1, free: 20%, vcores: 2, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r1c, count: 1, rack: r1, free: 29%, vcores: 4, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r2a, count: 1, rack: r2, free: 66%, vcores: 11, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r2b, count: 1, rack: r2, free: 68%, vcores: 4, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r2c, count: 1, rack: r2, free: 74%, vcores: 8, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r2d, count: 1, rack: r2, free: 55%, vcores: 9, memory: 12GiB, disk: 512GiB, link: 1Gbit}
        - {name: r2e, count: 1, rack: r2, free: 47%, vcores: 5, memory: 12GiB, disk: 512GiB, link: 1Gbit}
