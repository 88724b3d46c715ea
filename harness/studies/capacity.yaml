# Does placing by free space and by measured computing capacity speed a job up?
# The 12 nodes are the worked example of the paper on placement by storage and computing
# capacity, whose authors calculated the layout but did not run it.
name: capacity
description: 32 blocks placed by free space and measured computing capacity, then WordCount

vars: {calibration: 7680KiB, size: 8MiB}

cluster:
  block_size: 256KiB
  # free is the example's DS. vcores, and so CPU speed, is its DC. The RAM holds one task.
  nodes:
    - {name: r0a, count: 1, rack: r0, free: 50%, vcores: 6, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r0b, count: 1, rack: r0, free: 44%, vcores: 5, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r0c, count: 1, rack: r0, free: 30%, vcores: 4, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r0d, count: 1, rack: r0, free: 65%, vcores: 7, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r1a, count: 1, rack: r1, free: 34%, vcores: 5, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r1b, count: 1, rack: r1, free: 20%, vcores: 2, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r1c, count: 1, rack: r1, free: 29%, vcores: 4, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r2a, count: 1, rack: r2, free: 66%, vcores: 11, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r2b, count: 1, rack: r2, free: 68%, vcores: 4, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r2c, count: 1, rack: r2, free: 74%, vcores: 8, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r2d, count: 1, rack: r2, free: 55%, vcores: 9, memory: 768MiB, disk: 128MiB, link: 1Mbit}
    - {name: r2e, count: 1, rack: r2, free: 47%, vcores: 5, memory: 768MiB, disk: 128MiB, link: 1Mbit}

policies:
  - default
  # The slot covers the whole calibration job.
  - {name: capacity, options: {slot: 1h}}

steps:
  - load: {name: calibration, dataset: text, size: "${calibration}", replication: 3}
  - run: {name: calibrate, workload: wordcount, warmup: true}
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
    vars: {calibration: 1MiB, size: 1MiB}
    cluster:
      nodes:
        - {name: fast, count: 1, rack: r1, free: 70%, vcores: 2, memory: 768MiB, disk: 128MiB}
        - {name: slow, count: 1, rack: r1, free: 70%, vcores: 1, memory: 768MiB, disk: 128MiB}
        - {name: far, count: 1, rack: r2, free: 50%, vcores: 1, memory: 768MiB, disk: 128MiB}
  paper:
    # The paper names no hardware. Here a node runs as many tasks at once as its DC.
    vars: {calibration: 17920MiB, size: 2GiB}
    cluster:
      block_size: 64MiB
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
