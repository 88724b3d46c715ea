# Does this host find a difference where there is none? Both policies are Hadoop's own,
# on the demo's cluster and steps. The intervals show how small an effect ten runs can find.
name: control
description: default against itself under another name, which should show no difference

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

policies:
  - default
  - {name: twin, placement: default}

steps:
  - load: {dataset: weather, size: "${size}", replication: "${first}"}
  - replicate: ${peak}
  - replicate: 1
  - run: {workload: grep, pattern: "2010,1,"}

scales:
  smoke:
    runs: 1
    vars: {size: 4MiB, first: 1, peak: 2}
    cluster:
      max_cores_per_vcore: 1
      nodes:
        - {name: small, count: 1, vcores: 1, disk: 128MiB, link: 20Mbit}
        - {name: large, count: 1, vcores: 3, disk: 128MiB, link: 20Mbit}
  model:
    vars: {size: 378MiB, peak: 10}
    cluster:
      nodes:
        - {name: medium, count: 10, vcores: 4, disk: 256MiB, link: 8Mbit, disk_read: 8Mbit}
        - {name: small, count: 10, vcores: 2, disk: 256MiB, link: 8Mbit, disk_read: 8Mbit}
        - {name: large, count: 2, vcores: 12, disk: 256MiB, link: 8Mbit}
  paper:
    description: default against itself, on the HaRD paper's 22 workers
    vars: {size: 48435MiB, peak: 10}
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      tasks: forked
      cores_per_vcore: 1
      nodes:
        - {name: medium, count: 10, vcores: 4, memory: 8GiB, disk: 1TiB, link: 1Gbit}
        - {name: small, count: 10, vcores: 2, memory: 4GiB, disk: 1TiB, link: 1Gbit}
        - {name: large, count: 2, vcores: 12, memory: 48GiB, disk: 1TiB, link: 1Gbit}
