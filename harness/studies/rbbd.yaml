# How much less crosses the network when each record lies whole on one node?
# Xiao, Shang and Wang, Journal of Internet Services and Applications 3, 2012.
name: rbbd
description: Mean mass of particles in records that span blocks, with and without RBBD and WSCS

matrix:
  # Two of the paper's five sizes of record, and one record for each node.
  blocks:
    - {name: 4, record: 2MiB, size: 28MiB}
    - {name: 16, record: 8MiB, size: 112MiB}

cluster:
  # A block takes a second to cross a link.
  block_size: 512KiB
  nodes:
    - {name: node, count: 14, vcores: 1, disk: 128MiB, link: 4Mbit}

policies:
  - default
  - wscs
  - {placement: rbbd, deletion: rbbd, scheduling: wscs}

steps:
  - load: {dataset: particles, size: "${blocks.size}", record: "${blocks.record}"}
  - run: {workload: mean-mass}

claims:
  # The paper schedules with WSCS on both sides of its comparison of transfers. It gives
  # its figures for seven sizes of data, and for 640 GB, so only their directions are claimed here.
  - &transfer
    text: RBBD moves less than WSCS alone (by 36.37% of the data, over seven sizes of it)
    source: Xiao, Shang and Wang 2012
    metric: remote_share
    policy: rbbd+wscs
    against: wscs
    direction: lower
    scales: [small, model, paper]
    needs: the paper's 14 nodes, so that few records lie whole on one by chance
  - {<<: *transfer, text: "RBBD takes less time than WSCS alone (by up to 20%, at 640 GB)", metric: time}

scales:
  smoke:
    runs: 1
    matrix:
      blocks:
        - {name: 4, record: 1MiB, size: 4MiB}
    cluster:
      block_size: 256KiB
      nodes:
        - {name: node, count: 4, vcores: 1, disk: 64MiB, link: 20Mbit}
  paper:
    matrix:
      blocks:
        - {name: 2, record: 128MiB, size: 576GiB}
        - {name: 4, record: 256MiB, size: 576GiB}
        - {name: 8, record: 512MiB, size: 576GiB}
        - {name: 10, record: 640MiB, size: 576GiB}
        - {name: 16, record: 1GiB, size: 576GiB}
    cluster:
      block_size: 64MiB
      task_memory: 1GiB
      cores_per_vcore: 1
      nodes:
        - {name: node, count: 14, vcores: 4, memory: 4GiB, disk: 1TiB, link: 1Gbit}
