# What do factors that follow the heat give, when HaRD chooses what to delete?
# Ciritoglu, Murphy and Thorpe (Journal of Big Data 6, 2019) leave this as future
# work, so there is no published figure to compare with.
name: adaptive
description: Grep after the heat has shifted, with factors set by HABR and deletions by HaRD

vars: {size: 24MiB, files: 24, shift: 12, reads: 120, job_reads: 15}

cluster:
  # The cluster of hard-jobs.
  block_size: 1MiB
  nodes:
    - {name: medium, count: 3, vcores: 2, disk: 128MiB, link: 8Mbit}
    - {name: small, count: 3, vcores: 1, disk: 128MiB, link: 8Mbit}
    - {name: large, count: 1, vcores: 6, disk: 128MiB, link: 8Mbit}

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
      block_size: 256KiB
      nodes:
        - {name: small, count: 2, vcores: 1, disk: 64MiB, link: 20Mbit}
        - {name: large, count: 1, vcores: 3, disk: 64MiB, link: 20Mbit}
  paper:
    vars: {size: 47GiB, files: 376, shift: 188, reads: 1880, job_reads: 376}
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      cores_per_vcore: 1
      nodes:
        - {name: medium, count: 10, vcores: 4, memory: 8GiB, disk: 1TiB, link: 1Gbit}
        - {name: small, count: 10, vcores: 2, memory: 4GiB, disk: 1TiB, link: 1Gbit}
        - {name: large, count: 2, vcores: 12, memory: 48GiB, disk: 1TiB, link: 1Gbit}
