# Does the deletion policy matter more when many users query the same table?
# Ciritoglu, Murphy and Thorpe, Journal of Big Data 6, 2019, figures 7 and 8.
name: hard-concurrency
description: the mean time of concurrent users' TPC-H Q6 in Hive, after lowering the factor

vars: {scale_factor: 0.01, first: 3, peak: 5, timeout: 30m}

matrix:
  users: [2, 4]

cluster:
  # The cluster of hard-jobs. The table has 7 blocks for its 15 task slots, so
  # two users nearly fill them, and four must queue.
  block_size: 1MiB
  nodes:
    - {name: medium, count: 3, vcores: 2, disk: 128MiB, link: 8Mbit}
    - {name: small, count: 3, vcores: 1, disk: 128MiB, link: 8Mbit}
    - {name: large, count: 1, vcores: 6, disk: 128MiB, link: 8Mbit}

policies: [default, wbrd, hard]

steps:
  - load: {dataset: lineitem, scale_factor: "${scale_factor}", replication: "${first}"}
  - replicate: ${peak}
  - replicate: ${first}
  - run: {workload: tpch-q6, users: "${users}", interval: 1s, timeout: "${timeout}"}

claims:
  - &default
    text: HaRD saves about 60% of default's time, however many the users
    source: &paper Ciritoglu, Murphy and Thorpe 2019
    metric: time
    policy: hard
    against: default
    change: -60
    scales: &scales [model, paper]
    needs: &needs many waves of maps, on a table with more blocks than the cluster has nodes
  - &busy {text: WBRD is faster than default, source: *paper, metric: time, policy: wbrd, direction: lower, scales: *scales, needs: *needs}
  - {text: HaRD is faster than WBRD, source: *paper, metric: time, policy: hard, against: wbrd, at_least: -17, at_most: -14, scales: *scales, needs: *needs}
  - text: HaRD has more local maps than default
    source: *paper
    metric: locality
    policy: hard
    direction: higher
    scales: [small, model, paper]
    needs: more nodes than a block has replicas at the peak
  - {<<: *busy, text: HaRD has more local maps than WBRD, metric: locality, policy: hard, against: wbrd, direction: higher}
  - {text: HaRD uses the network less than WBRD, source: *paper, metric: network, policy: hard, against: wbrd, change: -6.9, scales: *scales, needs: *needs}
  - text: with a single query, HaRD and WBRD do not differ
    source: *paper
    case: users=1
    metric: time
    policy: hard
    against: wbrd
    change: 0
    scales: []
    needs: a case with one user
  - {text: "with a single query, HaRD is faster than default", source: *paper, case: users=1, metric: time, policy: hard, direction: lower, scales: [], needs: a case with one user}

scales:
  smoke:
    runs: 1
    vars: {scale_factor: 0.004, first: 1, peak: 2}
    matrix:
      users: [2]
    cluster:
      nodes:
        - {name: small, count: 1, vcores: 1, disk: 128MiB, link: 20Mbit}
        - {name: large, count: 1, vcores: 3, disk: 128MiB, link: 20Mbit}
  paper:
    vars: {scale_factor: 30, peak: 10, timeout: 6h}
    matrix:
      users: [25, 50, 75, 100, 125]
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      cores_per_vcore: 1
      nodes:
        - {name: medium, count: 10, vcores: 4, memory: 8GiB, disk: 1TiB, link: 1Gbit}
        - {name: small, count: 10, vcores: 2, memory: 4GiB, disk: 1TiB, link: 1Gbit}
        - {name: large, count: 2, vcores: 12, memory: 48GiB, disk: 1TiB, link: 1Gbit}
    claims:
      - *default
      - *busy
      - &wbrd {<<: *default, text: HaRD is faster than WBRD, against: wbrd, case: users=25, change: -14}
      - {<<: *wbrd, case: users=125, change: -17}
      - &locality {text: locality at 125 users, source: *paper, case: users=125, metric: locality, policy: hard, value: 85}
      - {<<: *locality, policy: wbrd, value: 81}
      - {<<: *locality, policy: default, value: 73}
      - &network {<<: *locality, text: network use at 125 users, metric: network, value: 402000000}
      - {<<: *network, policy: wbrd, value: 432000000}
      - {<<: *network, policy: default, value: 378000000}
