# Does the deletion policy matter more when many users query the same table?
# Ciritoglu, Murphy and Thorpe, Journal of Big Data 6, 2019, figures 7 and 8.
name: hard-concurrency
description: the mean time of concurrent users' TPC-H Q6 in Hive, after lowering the factor

# At 125 users, the paper's 4 points of locality are 376 splits. So a query has 75 maps, each on
# 313 MB of the 23.5 GB table, which takes 2.5 s to cross a link. Here a map reads one block: model's
# table has 75 blocks, and small's has 38 on half the nodes. Its 12 users make 11 waves of maps.
vars: {scale_factor: 0.054, first: 3, peak: 5, timeout: 30m, crowd: 12, heartbeat: 1600, interval: 1600ms}

matrix:
  users: [1, 2, 4, 12]

# The cluster and assumptions of hard-jobs, with links and disks that take 2.5 s for a block.
# A query also costs the masters about 13 CPU-s, which at that pace is nearly a core: more than
# two cores leave beside the workers' quotas. So small runs 1.6 times slower than model,
# in its CPU, links and disks, its heartbeats and the gap between its users.
cluster:
  block_size: 1MiB
  tasks: resident
  max_cores_per_vcore: 0.02
  hadoop:
    yarn.resourcemanager.nodemanagers.heartbeat-interval-ms: ${heartbeat}
    yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms: ${heartbeat}
  nodes:
    - {name: medium, count: 5, vcores: 4, disk: 96MiB, link: 2125Kbit, disk_read: 2125Kbit}
    - {name: small, count: 5, vcores: 2, disk: 96MiB, link: 2125Kbit, disk_read: 2125Kbit}
    - {name: large, count: 1, vcores: 12, disk: 96MiB, link: 2125Kbit}

policies: [default, wbrd, hard]

steps:
  - load: {dataset: lineitem, scale_factor: "${scale_factor}", replication: "${first}"}
  - replicate: ${peak}
  - replicate: ${first}
  - run: {workload: tpch-q6, users: "${users}", interval: "${interval}", timeout: "${timeout}"}

claims:
  - &default
    text: HaRD saves about 60% of default's time
    source: &paper Ciritoglu, Murphy and Thorpe 2019
    case: &crowd users=${crowd}
    metric: time
    policy: hard
    against: default
    change: -60
    scales: &scales [small, model, paper]
    needs: &needs many waves of maps, on a table with more blocks than the cluster has nodes
  - &busy {text: WBRD is faster than default, source: *paper, case: *crowd, metric: time, policy: wbrd, direction: lower, scales: *scales, needs: *needs}
  - {text: HaRD is faster than WBRD, source: *paper, case: *crowd, metric: time, policy: hard, against: wbrd, at_least: -17, at_most: -14, scales: *scales, needs: *needs}
  - {<<: *busy, text: HaRD has more local maps than default, metric: locality, policy: hard, direction: higher}
  - {<<: *busy, text: HaRD has more local maps than WBRD, metric: locality, policy: hard, against: wbrd, direction: higher}
  - {text: HaRD uses the network less than WBRD, source: *paper, case: *crowd, metric: network, policy: hard, against: wbrd, change: -6.9, scales: *scales, needs: *needs}
  - text: with a single query, HaRD and WBRD do not differ
    source: *paper
    case: users=1
    metric: time
    policy: hard
    against: wbrd
    change: 0
    scales: *scales
    needs: a table with more blocks than the cluster has nodes
  - {<<: *busy, text: "with a single query, HaRD is faster than default", case: users=1, policy: hard}

scales:
  smoke:
    runs: 1
    vars: {scale_factor: 0.004, first: 1, peak: 2, crowd: 2, heartbeat: 1000, interval: 1s}
    matrix:
      users: [2]
    cluster:
      max_cores_per_vcore: 1
      nodes:
        - {name: small, count: 1, vcores: 1, disk: 128MiB, link: 20Mbit}
        - {name: large, count: 1, vcores: 3, disk: 128MiB, link: 20Mbit}
  model:
    vars: {scale_factor: 0.108, peak: 10, timeout: 1h, crowd: 25, heartbeat: 1000, interval: 1s}
    matrix:
      users: [1, 25]
    cluster:
      max_cores_per_vcore: 0.032
      nodes:
        - {name: medium, count: 10, vcores: 4, disk: 96MiB, link: 3400Kbit, disk_read: 3400Kbit}
        - {name: small, count: 10, vcores: 2, disk: 96MiB, link: 3400Kbit, disk_read: 3400Kbit}
        - {name: large, count: 2, vcores: 12, disk: 96MiB, link: 3400Kbit}
  paper:
    vars: {scale_factor: 30, peak: 10, timeout: 6h, heartbeat: 1000, interval: 1s}
    matrix:
      users: [25, 50, 75, 100, 125]
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      tasks: forked
      cores_per_vcore: 1
      max_cores_per_vcore: 0.032
      nodes:
        - {name: medium, count: 10, vcores: 4, memory: 8GiB, disk: 1TiB, link: 1Gbit}
        - {name: small, count: 10, vcores: 2, memory: 4GiB, disk: 1TiB, link: 1Gbit}
        - {name: large, count: 2, vcores: 12, memory: 48GiB, disk: 1TiB, link: 1Gbit}
    claims:
      - {text: "HaRD saves about 60% of default's time, however many the users", source: *paper, metric: time, policy: hard, change: -60}
      - {text: WBRD is faster than default, source: *paper, metric: time, policy: wbrd, direction: lower}
      - &wbrd {<<: *default, text: HaRD is faster than WBRD, against: wbrd, case: users=25, change: -14}
      - {<<: *wbrd, case: users=125, change: -17}
      - &locality {text: locality at 125 users, source: *paper, case: users=125, metric: locality, policy: hard, value: 85}
      - {<<: *locality, policy: wbrd, value: 81}
      - {<<: *locality, policy: default, value: 73}
      - &network {<<: *locality, text: network use at 125 users, metric: network, value: 402000000}
      - {<<: *network, policy: wbrd, value: 432000000}
      - {<<: *network, policy: default, value: 378000000}
