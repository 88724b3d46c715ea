# A short cut of the HaRD paper's Grep experiment. Raising the replication factor
# and lowering it again leaves the deletion policy to decide where the data lives.
# Ciritoglu, Murphy and Thorpe, Journal of Big Data 6, 2019.
name: demo
description: three deletion policies on five unequal nodes, with blocks per node and a Grep
# One run shows the effect in minutes. A verdict needs more: try --runs 10.
runs: 1

vars: {size: 48MiB, first: 3, peak: 5}

cluster:
  block_size: 2MiB
  # The links shrink with the blocks, or a remote read would cost nothing.
  nodes:
    - {name: medium, count: 2, vcores: 2, disk: 256MiB, link: 4Mbit}
    - {name: small, count: 2, vcores: 1, disk: 256MiB, link: 4Mbit}
    - {name: large, count: 1, vcores: 4, disk: 256MiB, link: 4Mbit}

policies: [default, wbrd, hard]

steps:
  - load: {dataset: weather, size: "${size}", replication: "${first}"}
  - replicate: ${peak}
  - replicate: 1
  - run: {workload: grep, pattern: "2010,1,"}

claims:
  - text: HaRD saves 77.6% of default's Grep time at factor 1
    source: &paper Ciritoglu, Murphy and Thorpe 2019
    metric: time
    policy: hard
    against: default
    change: -77.6
    scales: &scales [small, model, paper]
    needs: &needs over one wave of maps, and links that bind
  - text: HaRD saves 30.6% of WBRD's Grep time at factor 1
    source: *paper
    metric: time
    policy: hard
    against: wbrd
    change: -30.6
    scales: *scales
    needs: *needs

scales:
  smoke:
    vars: {size: 4MiB, first: 1, peak: 2}
    cluster:
      block_size: 1MiB
      nodes:
        - {name: small, count: 1, vcores: 1, disk: 128MiB, link: 20Mbit}
        - {name: large, count: 1, vcores: 3, disk: 128MiB, link: 20Mbit}
  paper:
    runs: 10
    description: the HaRD paper's Grep at factor 1, on its 22 workers
    vars: {size: 48435MiB, peak: 10} # 47.3 GiB
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      cores_per_vcore: 1
      nodes:
        - {name: medium, count: 10, vcores: 4, memory: 8GiB, disk: 1TiB, link: 1Gbit}
        - {name: small, count: 10, vcores: 2, memory: 4GiB, disk: 1TiB, link: 1Gbit}
        - {name: large, count: 2, vcores: 12, memory: 48GiB, disk: 1TiB, link: 1Gbit}
