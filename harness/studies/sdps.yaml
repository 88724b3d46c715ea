# Do jobs gain when hot data gets more replicas, on the best nodes?
# Bakni and Assayad, HighTech and Innovation Journal 6(1), 2025, figures 4 and 5.
name: sdps
description: WordCount and Grep after SDPS has seen skewed reads and moved the data

# The paper has 6, 7, 9 and 7 nodes of four classes, each with two map slots, and jobs
# of 16 to 112 blocks: 0.28 to 1.9 waves. This scale has a quarter of the nodes, rounded.
vars: {a: 2, b: 2, c: 2, d: 2}

matrix:
  job:
    - name: wordcount
      run: {workload: wordcount, reads: "${data.maps}"}
    - name: grep
      run: {workload: grep, pattern: "ba[a-z]*", reads: "${data.maps}"}
  # A file is one block, so that each block has a factor of its own, as in the paper.
  # On 16 slots, these maps are the two ends of its range of waves. The 30 are drawn
  # from 16 files, as moving 30 would take longer than the job.
  data:
    - {name: 4MiB, files: 4, maps: 4}
    - {name: 16MiB, files: 16, maps: 30}

cluster:
  tasks: resident
  # We assume that the paper's maps took 5 to 10 s for Grep, and 20 to 60 s for WordCount.
  # At an estimated 0.35 and 0.75 CPU-s, ours then take 7 to 11 s, and 15 to 23 s.
  max_cores_per_vcore: 0.05
  hadoop: # Hadoop's own heartbeats
    yarn.resourcemanager.nodemanagers.heartbeat-interval-ms: 1000
    yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms: 1000
  # We assume links of 1 Gbit. Blocks and links are 1/128 of the paper's, and IOPS 1/64,
  # so a block takes as long to cross a link or leave a disk. Only DCA sees cores: with
  # two vcores everywhere, a task's speed follows ghz alone.
  block_size: 1MiB
  nodes:
    - {name: a, count: "${a}", ghz: 2.6, cores: 8, vcores: 2, memory: 4GiB, iops: 1.25, disk: 256MiB, link: 8Mbit}
    - {name: b, count: "${b}", ghz: 2.26, cores: 6, vcores: 2, memory: 2GiB, iops: 1.48, disk: 256MiB, link: 8Mbit}
    - {name: c, count: "${c}", ghz: 2.8, cores: 4, vcores: 2, memory: 2GiB, iops: 1.41, disk: 125MiB, link: 8Mbit}
    - {name: d, count: "${d}", ghz: 1.8, cores: 4, vcores: 2, memory: 1GiB, iops: 1.72, disk: 75MiB, link: 8Mbit}

policies:
  - default
  - {name: sdps-tiers, placement: sdps, options: {spread: tiers}}
  - {name: sdps-ranked, placement: sdps, options: {spread: ranked}}

steps:
  - load: {dataset: text, size: "${data.name}", files: "${data.files}"}
  # The paper gives no pattern of reads. These, and the job's, follow Zipf's law with exponent 1.
  - read: {intervals: 3, skew: 1}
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
    needs: &needs the paper's 29 nodes, as on fewer most maps are local by chance
  - {<<: *time, case: job=grep, at_most: -40}
  - {<<: *time, policy: sdps-ranked}
  - {<<: *time, policy: sdps-ranked, case: job=grep, at_most: -40}
  - text: locality is around 46% under default
    source: *paper
    metric: locality
    policy: default
    value: 46
    scales: *scales
    needs: *needs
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
    matrix:
      job:
        - name: wordcount
          run: {workload: wordcount, reads: "${data.maps}"}
      data:
        - {name: 1MiB, files: 4, maps: 3}
    cluster:
      max_cores_per_vcore: 1
      block_size: 256KiB
      nodes:
        - {name: a, count: 1, ghz: 2.6, cores: 8, vcores: 2, iops: 80, disk: 64MiB, link: 20Mbit}
        - {name: d, count: 2, ghz: 1.8, cores: 4, vcores: 2, iops: 110, disk: 64MiB, link: 20Mbit}
  model:
    vars: {a: 6, b: 7, c: 9, d: 7}
    matrix:
      data:
        - {name: 16MiB, files: 16, maps: 16}
        - {name: 48MiB, files: 48, maps: 48}
        - {name: 80MiB, files: 80, maps: 80}
        - {name: 112MiB, files: 112, maps: 112}
  paper:
    matrix:
      data:
        - {name: 2GiB, files: 16, maps: 16}
        - {name: 6GiB, files: 48, maps: 48}
        - {name: 10GiB, files: 80, maps: 80}
        - {name: 14GiB, files: 112, maps: 112}
    cluster:
      tasks: forked
      block_size: 128MiB
      task_memory: 1GiB
      # A node has at most one core, since a quota above that would not slow a lone task.
      cores_per_vcore: 0.5
      nodes:
        - {name: a, count: 6, ghz: 2.6, cores: 8, vcores: 2, memory: 32GiB, iops: 80, disk: 1TiB, link: 1Gbit}
        - {name: b, count: 7, ghz: 2.26, cores: 6, vcores: 2, memory: 16GiB, iops: 95, disk: 1TiB, link: 1Gbit}
        - {name: c, count: 9, ghz: 2.8, cores: 4, vcores: 2, memory: 16GiB, iops: 90, disk: 500GiB, link: 1Gbit}
        - {name: d, count: 7, ghz: 1.8, cores: 4, vcores: 2, memory: 8GiB, iops: 110, disk: 300GiB, link: 1Gbit}
