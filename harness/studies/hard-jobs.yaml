# How long do three benchmarks take on the layout that each deletion policy leaves?
# Ciritoglu, Murphy and Thorpe, Journal of Big Data 6, 2019, figures 5 and 6.
name: hard-jobs
description: TestDFSIO, Terasort and Grep after lowering the factor, on unequal nodes

# The paper's 47.3, 50 and 100 GB are 378, 400 and 800 blocks, or 4.5, 4.8 and 9.5 waves of maps
# on 84 slots. It peaks at factor 10 on 22 nodes. model keeps all these, and small halves them.
# It gives neither TestDFSIO's number of files nor Terasort's of reducers. We assume that a file
# is one block, and that each worker has a reducer.
vars:
  first: 3
  peak: 5
  dfsio_size: 400MiB
  dfsio_files: 400
  sort_size: 209715200B # 200 blocks, in whole records
  reducers: 11
  grep_size: 189MiB

matrix:
  job:
    # The paper times only TestDFSIO's reading, so its files are simply loaded.
    - name: dfsio
      load: {dataset: dfsio, size: "${dfsio_size}", files: "${dfsio_files}", replication: "${first}"}
      run: {workload: dfsio-read}
      disk: 512MiB # room for the peak
    - name: terasort
      load: {dataset: tera, size: "${sort_size}", replication: "${first}"}
      run: {workload: terasort, reducers: "${reducers}"}
      disk: 320MiB
    - name: grep
      load: {dataset: weather, size: "${grep_size}", replication: "${first}"}
      run: {workload: grep, pattern: "2010,1,"}
      disk: 256MiB
  factor: [3, 1]

# Blocks, links and disk rates are 1/128 of the paper's, so a block takes a second to cross a link.
# Our assumptions, where the paper gives no figure:
# - A vcore is one task slot, and the scheduler's heartbeats are Hadoop's own.
# - A disk reads 125 MB/s, as fast as a link. A large node has no such limit: its 48 GB of RAM
#   hold the 21 to 45 GiB that it stores at the peak, where the others' 4 and 8 GB do not.
# - A map of Grep lasts 4 to 5 s. Here it costs about 0.13 CPU-s, which sets the most CPU that a
#   vcore may have.
cluster:
  block_size: 1MiB
  tasks: resident
  max_cores_per_vcore: 0.032
  hadoop:
    yarn.resourcemanager.nodemanagers.heartbeat-interval-ms: 1000
    yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms: 1000
  nodes:
    - {name: medium, count: 5, vcores: 4, disk: "${job.disk}", link: 8Mbit, disk_read: 8Mbit}
    - {name: small, count: 5, vcores: 2, disk: "${job.disk}", link: 8Mbit, disk_read: 8Mbit}
    - {name: large, count: 1, vcores: 12, disk: "${job.disk}", link: 8Mbit}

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
    scales: [small, model, paper]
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
      max_cores_per_vcore: 1
      nodes:
        - {name: small, count: 1, vcores: 1, disk: 128MiB, link: 20Mbit}
        - {name: large, count: 1, vcores: 3, disk: 128MiB, link: 20Mbit}
  model:
    vars: {peak: 10, dfsio_size: 800MiB, dfsio_files: 800, sort_size: 419430400B, reducers: 22, grep_size: 378MiB}
    cluster:
      nodes:
        - {name: medium, count: 10, vcores: 4, disk: "${job.disk}", link: 8Mbit, disk_read: 8Mbit}
        - {name: small, count: 10, vcores: 2, disk: "${job.disk}", link: 8Mbit, disk_read: 8Mbit}
        - {name: large, count: 2, vcores: 12, disk: "${job.disk}", link: 8Mbit}
  paper:
    vars: {peak: 10, dfsio_size: 100GiB, dfsio_files: 800, sort_size: 50GiB, reducers: 22, grep_size: 47.3GiB}
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      tasks: forked
      cores_per_vcore: 1
      nodes:
        - {name: medium, count: 10, vcores: 4, memory: 8GiB, disk: 1TiB, link: 1Gbit}
        - {name: small, count: 10, vcores: 2, memory: 4GiB, disk: 1TiB, link: 1Gbit}
        - {name: large, count: 2, vcores: 12, memory: 48GiB, disk: 1TiB, link: 1Gbit}
