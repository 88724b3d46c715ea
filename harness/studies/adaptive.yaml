# What do factors that follow the heat give, when HaRD chooses what to delete?
# Ciritoglu, Murphy and Thorpe (Journal of Big Data 6, 2019) leave this as future
# work, so there is no published figure to compare with.
name: adaptive
description: Grep after the heat has shifted, with factors set by HABR and deletions by HaRD

# The data and the maps of hard-jobs' Grep, as files of one block. We assume five reads a file
# before each rebalance, and a heat that shifts by half of the files.
vars: {size: 188MiB, files: 188, shift: 94, reads: 940, job_reads: 188}

# The cluster of hard-jobs, which derives these figures.
cluster:
  block_size: 1MiB
  tasks: resident
  max_cores_per_vcore: 0.032
  hadoop:
    yarn.resourcemanager.nodemanagers.heartbeat-interval-ms: 1000
    yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms: 1000
  nodes:
    - {name: medium, count: 5, vcores: 4, disk: 256MiB, link: 8Mbit, disk_read: 8Mbit}
    - {name: small, count: 5, vcores: 2, disk: 256MiB, link: 8Mbit, disk_read: 8Mbit}
    - {name: large, count: 1, vcores: 12, disk: 256MiB, link: 8Mbit}

policies: [default, adaptive]

steps:
  - load: {dataset: weather, size: "${size}", files: "${files}"}
  - read: {reads: "${reads}"}
  - rebalance: {name: first}
  - read: {reads: "${reads}", shift: "${shift}"}
  - rebalance: {name: shifted}
  - run: {workload: grep, pattern: "2010,1,", reads: "${job_reads}"}

scales:
  smoke:
    runs: 1
    vars: {size: 1MiB, files: 4, shift: 2, reads: 20, job_reads: 2}
    cluster:
      max_cores_per_vcore: 1
      block_size: 256KiB
      nodes:
        - {name: small, count: 2, vcores: 1, disk: 64MiB, link: 20Mbit}
        - {name: large, count: 1, vcores: 3, disk: 64MiB, link: 20Mbit}
  model:
    vars: {size: 376MiB, files: 376, shift: 188, reads: 1880, job_reads: 376}
    cluster:
      nodes:
        - {name: medium, count: 10, vcores: 4, disk: 256MiB, link: 8Mbit, disk_read: 8Mbit}
        - {name: small, count: 10, vcores: 2, disk: 256MiB, link: 8Mbit, disk_read: 8Mbit}
        - {name: large, count: 2, vcores: 12, disk: 256MiB, link: 8Mbit}
  paper:
    vars: {size: 47GiB, files: 376, shift: 188, reads: 1880, job_reads: 376}
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      tasks: forked
      cores_per_vcore: 1
      nodes:
        - {name: medium, count: 10, vcores: 4, memory: 8GiB, disk: 1TiB, link: 1Gbit}
        - {name: small, count: 10, vcores: 2, memory: 4GiB, disk: 1TiB, link: 1Gbit}
        - {name: large, count: 2, vcores: 12, memory: 48GiB, disk: 1TiB, link: 1Gbit}
