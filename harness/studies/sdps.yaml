# Do jobs gain when hot data gets more replicas, on the best nodes?
# Bakni and Assayad, HighTech and Innovation Journal 6(1), 2025, figures 4 and 5.
name: sdps
description: WordCount and Grep after SDPS has seen skewed reads and moved the data

vars:
  # The paper gives no pattern of reads. These follow Zipf's law with exponent 1.
  reads: 160
  # One map for each task slot. Raise it if you have cores to spare.
  job_reads: 12

matrix:
  job:
    - name: wordcount
      run: {workload: wordcount, reads: "${job_reads}"}
    - name: grep
      run: {workload: grep, pattern: "ba[a-z]*", reads: "${job_reads}"}
  # A file is one block, so that each block has a factor of its own, as in the paper.
  data:
    - {name: 16MiB, files: 16}

cluster:
  # Two nodes of each of the paper's classes (it has 6, 7, 9 and 7), with a quarter
  # of its cores, rounded up. Blocks and links are 1/128 of its own, and IOPS 1/64,
  # so a block takes as long to cross a link or leave a disk.
  block_size: 1MiB
  nodes:
    - {name: a, count: 2, ghz: 2.6, vcores: 2, memory: 4GiB, iops: 1.25, disk: 256MiB, link: 8Mbit}
    - {name: b, count: 2, ghz: 2.26, vcores: 2, memory: 2GiB, iops: 1.48, disk: 256MiB, link: 8Mbit}
    - {name: c, count: 2, ghz: 2.8, vcores: 1, memory: 2GiB, iops: 1.41, disk: 125MiB, link: 8Mbit}
    - {name: d, count: 2, ghz: 1.8, vcores: 1, memory: 1GiB, iops: 1.72, disk: 75MiB, link: 8Mbit}

policies:
  - default
  - {name: sdps-tiers, placement: sdps, options: {spread: tiers}}
  - {name: sdps-ranked, placement: sdps, options: {spread: ranked}}

steps:
  - load: {dataset: text, size: "${data.name}", files: "${data.files}"}
  - read: {reads: "${reads}", intervals: 3, skew: 1}
  - rebalance: text
  - run: ${job.run}

claims:
  - &time
    text: SDPS saves at least this much time
    source: &paper Bakni and Assayad 2025
    metric: time
    policy: sdps-tiers
    case: job=wordcount
    at_most: -23
    scales: &scales [model, paper]
    needs: fewer maps than slots, so that a policy can keep them off slow nodes
  - {<<: *time, case: job=grep, at_most: -40}
  - {<<: *time, policy: sdps-ranked}
  - {<<: *time, policy: sdps-ranked, case: job=grep, at_most: -40}
  - text: locality is around 46% under default
    source: *paper
    metric: locality
    policy: default
    value: 46
    scales: *scales
    needs: &needs spare slots, and nodes enough that few maps are local by chance
  - &locality {text: locality is over 75% under SDPS, source: *paper, metric: locality, policy: sdps-tiers, above: 75, scales: *scales, needs: *needs}
  - {<<: *locality, policy: sdps-ranked}
  # The job makes no difference to these, so each is shown once.
  - &share
    text: Hot share of the data
    source: *paper
    case: job=wordcount
    metric: hot
    policy: sdps-tiers
    value: 6
    follows_from: our pattern of reads, as the paper gives none
  - {<<: *share, text: Warm share of the data, metric: warm, value: 19}
  - {<<: *share, text: Cold share of the data, metric: cold, value: 75}
  - {<<: *share, text: Storage against the data's size, metric: storage, value: 231}

scales:
  smoke:
    runs: 1
    vars: {reads: 20, job_reads: 3}
    matrix:
      job:
        - name: wordcount
          run: {workload: wordcount, reads: "${job_reads}"}
      data:
        - {name: 1MiB, files: 4}
    cluster:
      block_size: 256KiB
      nodes:
        - {name: a, count: 1, ghz: 2.6, vcores: 2, iops: 80, disk: 64MiB, link: 20Mbit}
        - {name: d, count: 2, ghz: 1.8, vcores: 1, iops: 110, disk: 64MiB, link: 20Mbit}
  paper:
    vars: {reads: 1120, job_reads: "${data.files}"}
    matrix:
      data:
        - {name: 2GiB, files: 16}
        - {name: 6GiB, files: 48}
        - {name: 10GiB, files: 80}
        - {name: 14GiB, files: 112}
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      cores_per_vcore: 1
      nodes:
        - {name: a, count: 6, ghz: 2.6, vcores: 8, memory: 32GiB, iops: 80, disk: 1TiB, link: 1Gbit}
        - {name: b, count: 7, ghz: 2.26, vcores: 6, memory: 16GiB, iops: 95, disk: 1TiB, link: 1Gbit}
        - {name: c, count: 9, ghz: 2.8, vcores: 4, memory: 16GiB, iops: 90, disk: 500GiB, link: 1Gbit}
        - {name: d, count: 7, ghz: 1.8, vcores: 4, memory: 8GiB, iops: 110, disk: 300GiB, link: 1Gbit}
