# A short cut of the HaRD paper's Grep experiment. Raising the replication factor
# and lowering it again leaves the deletion policy to decide where the data lives.
# Ciritoglu, Murphy and Thorpe, Journal of Big Data 6, 2019.
name: demo
description: three deletion policies on seven unequal nodes, with blocks per node and a Grep
# One run shows the effect in minutes. A verdict needs more: try --runs 10.
runs: 1

# To end within six minutes, this is a third of the model's nodes, with half of its waves of maps.
# One node of 8 vcores stands for a third of the two of 12. The peak, a third of 10, is rounded up.
vars: {size: 60MiB, first: 3, peak: 4}

# hard-jobs derives these figures.
cluster:
  block_size: 1MiB
  tasks: resident
  max_cores_per_vcore: 0.032
  hadoop:
    yarn.resourcemanager.nodemanagers.heartbeat-interval-ms: 1000
    yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms: 1000
  nodes:
    - {name: medium, count: 3, vcores: 4, disk: 96MiB, link: 8Mbit, disk_read: 8Mbit}
    - {name: small, count: 3, vcores: 2, disk: 96MiB, link: 8Mbit, disk_read: 8Mbit}
    - {name: large, count: 1, vcores: 8, disk: 96MiB, link: 8Mbit}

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
    scales: &scales [model, paper]
    needs: &needs the paper's 4.5 waves of maps, or the rest of the job dilutes the saving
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
      max_cores_per_vcore: 1
      nodes:
        - {name: small, count: 1, vcores: 1, disk: 128MiB, link: 20Mbit}
        - {name: large, count: 1, vcores: 3, disk: 128MiB, link: 20Mbit}
  model:
    description: the HaRD paper's Grep at factor 1, on a model of its 22 workers
    vars: {size: 378MiB, peak: 10}
    cluster:
      nodes:
        - {name: medium, count: 10, vcores: 4, disk: 256MiB, link: 8Mbit, disk_read: 8Mbit}
        - {name: small, count: 10, vcores: 2, disk: 256MiB, link: 8Mbit, disk_read: 8Mbit}
        - {name: large, count: 2, vcores: 12, disk: 256MiB, link: 8Mbit}
  paper:
    runs: 10
    description: the HaRD paper's Grep at factor 1, on its 22 workers
    vars: {size: 48435MiB, peak: 10} # 47.3 GiB
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      tasks: forked
      cores_per_vcore: 1
      nodes:
        - {name: medium, count: 10, vcores: 4, memory: 8GiB, disk: 1TiB, link: 1Gbit}
        - {name: small, count: 10, vcores: 2, memory: 4GiB, disk: 1TiB, link: 1Gbit}
        - {name: large, count: 2, vcores: 12, memory: 48GiB, disk: 1TiB, link: 1Gbit}
