# Does keeping blocks off nodes with a busy network make uploads faster, and keep the disks level?
# Meng, Zhao, Zhao and Ding, KSII Transactions on Internet and Information Systems 9(9), 2015.
name: nsbps
description: five uploads to 24 DataNodes, five of them under network load

# The paper's files are 1, 2, 3, 4 and 5 times 813 blocks, and its ts2 is 4.2% of a disk.
# Here the unit is 24 blocks. The paper gives neither ts1 nor the load: the load here takes
# half of the link, and ts1 is about half of the packets that it makes.
vars:
  sizes: [3MiB, 6MiB, 9MiB, 12MiB, 15MiB]
  load: 4Mbit
  ts1: 1000
  ts2: 320KiB
  limit: 30m

cluster:
  block_size: 128KiB
  # The uploads, with their checksum files, fill these disks to 78%.
  nodes:
    - {name: quiet, count: 19, vcores: 1, disk: 7616KiB, link: 8Mbit}
    - {name: loaded, count: 5, vcores: 1, disk: 7616KiB, link: 8Mbit}

# most-free stands in for RSBPS, whose algorithm the paper does not give.
policies:
  - default
  - most-free
  - {name: nsbps, options: {ts1: "${ts1}", ts2: "${ts2}"}}

steps:
  - traffic: {nodes: [loaded], rate: "${load}", for: "${limit}"}
  - run: {workload: upload, sizes: "${sizes}", replication: 3, timeout: "${limit}"}

claims:
  - &level
    text: default's SD of the used share is the paper's
    source: &paper Meng, Zhao, Zhao and Ding 2015
    metric: used_ratio_sd
    policy: default
    value: 0.0568
  - {<<: *level, text: RSBPS's (here most-free) is the paper's, policy: most-free, value: 0.0146}
  - {<<: *level, text: NSBPS's is the paper's, policy: nsbps, value: 0.0135}
  - {text: NSBPS keeps the disks more level than default, source: *paper, metric: used_ratio_sd, policy: nsbps, direction: lower}
  - text: the loaded nodes end freer under NSBPS
    source: *paper
    metric: free
    node: loaded
    policy: nsbps
    against: most-free
    direction: higher
  - &faster
    text: NSBPS uploads in less time than default
    source: *paper
    metric: time
    policy: nsbps
    against: default
    direction: lower
  - {<<: *faster, text: NSBPS uploads in less time than RSBPS (here most-free), against: most-free}
  - {<<: *faster, text: NSBPS has more throughput than default, metric: throughput, direction: higher}

scales:
  smoke:
    runs: 1
    description: two uploads to five DataNodes, one of them under network load
    vars: {sizes: [1MiB, 2MiB]}
    cluster:
      nodes:
        - {name: quiet, count: 4, vcores: 1, disk: 7616KiB, link: 8Mbit}
        - {name: loaded, count: 1, vcores: 1, disk: 7616KiB, link: 8Mbit}
  paper:
    vars:
      sizes: [52032MiB, 104064MiB, 156096MiB, 208128MiB, 260160MiB]
      load: 200Mbit
      ts1: 50000
      ts2: 5GiB
      limit: 24h
    cluster:
      block_size: 64MiB
      cores_per_vcore: 1
      nodes:
        - {name: quiet, count: 19, vcores: 1, memory: 2GiB, disk: 119GiB, link: 1Gbit}
        - {name: loaded, count: 5, vcores: 1, memory: 2GiB, disk: 119GiB, link: 1Gbit}
