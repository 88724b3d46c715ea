# How long do three benchmarks take on the layout that each deletion policy leaves?
# Ciritoglu, Murphy and Thorpe, Journal of Big Data 6, 2019, figures 5 and 6.
name: hard-jobs
description: TestDFSIO, Terasort and Grep after lowering the factor, on unequal nodes

# A task costs two CPU-seconds, so each job has just 15 blocks: one map for each
# task slot, where the paper's sizes imply five to ten. Raise them if you have cores to spare.
vars:
  first: 3
  peak: 5
  dfsio_size: 15MiB
  dfsio_files: 15
  sort_size: 15728600B # 15 blocks, in whole records
  reducers: 4
  grep_size: 15MiB

matrix:
  job:
    # The paper times only TestDFSIO's reading, so its files are simply loaded.
    - name: dfsio
      load: {dataset: dfsio, size: "${dfsio_size}", files: "${dfsio_files}", replication: "${first}"}
      run: {workload: dfsio-read}
    - name: terasort
      load: {dataset: tera, size: "${sort_size}", replication: "${first}"}
      run: {workload: terasort, reducers: "${reducers}"}
    - name: grep
      load: {dataset: weather, size: "${grep_size}", replication: "${first}"}
      run: {workload: grep, pattern: "2010,1,"}
  factor: [3, 1]

cluster:
  # Blocks and links are both 1/128 of the paper's, so a block takes as long to
  # cross a link: about a second. Each class of node has half the paper's vcores.
  block_size: 1MiB
  nodes:
    - {name: medium, count: 3, vcores: 2, disk: 128MiB, link: 8Mbit}
    - {name: small, count: 3, vcores: 1, disk: 128MiB, link: 8Mbit}
    - {name: large, count: 1, vcores: 6, disk: 128MiB, link: 8Mbit}

policies: [default, wbrd, hard]

steps:
  - load: ${job.load}
  - replicate: ${peak}
  - replicate: ${factor}
  - run: ${job.run}

claims:
  - &default
    text: HaRD is faster than default
    source: Ciritoglu, Murphy and Thorpe 2019
    metric: time
    policy: hard
    against: default
    case: job=dfsio factor=3
    change: -22.8
    scales: [model, paper]
    needs: several waves of maps, so that a layout can move work between nodes
  - {<<: *default, case: job=terasort factor=3, change: -25}
  - {<<: *default, case: job=grep factor=3, change: -60.3}
  - {<<: *default, case: job=dfsio factor=1, change: -55.7}
  - {<<: *default, case: job=terasort factor=1, change: -41.4}
  - {<<: *default, case: job=grep factor=1, change: -77.6}
  - &wbrd {<<: *default, text: HaRD is faster than WBRD, against: wbrd, change: -7}
  - {<<: *wbrd, case: job=terasort factor=3, change: -6.1}
  - {<<: *wbrd, case: job=grep factor=3, change: -9.4}
  - {<<: *wbrd, case: job=dfsio factor=1, change: -18.1}
  - {<<: *wbrd, case: job=terasort factor=1, change: -9.2}
  - {<<: *wbrd, case: job=grep factor=1, change: -30.6}

scales:
  smoke:
    runs: 1
    vars: {first: 1, peak: 2, dfsio_size: 3MiB, dfsio_files: 3, sort_size: 3145700B, reducers: 2, grep_size: 3MiB}
    matrix:
      factor: [1]
    cluster:
      nodes:
        - {name: small, count: 1, vcores: 1, disk: 128MiB, link: 20Mbit}
        - {name: large, count: 1, vcores: 3, disk: 128MiB, link: 20Mbit}
  paper:
    # The paper gives neither TestDFSIO's number of files nor Terasort's of
    # reducers. Here a file is one block, and each worker has a reducer.
    vars: {peak: 10, dfsio_size: 100GiB, dfsio_files: 800, sort_size: 50GiB, reducers: 22, grep_size: 47.3GiB}
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      cores_per_vcore: 1
      nodes:
        - {name: medium, count: 10, vcores: 4, memory: 8GiB, disk: 1TiB, link: 1Gbit}
        - {name: small, count: 10, vcores: 2, memory: 4GiB, disk: 1TiB, link: 1Gbit}
        - {name: large, count: 2, vcores: 12, memory: 48GiB, disk: 1TiB, link: 1Gbit}
