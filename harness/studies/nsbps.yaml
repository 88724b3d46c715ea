# Does keeping blocks off nodes with a busy network make uploads faster, and keep the disks level?
# Meng, Zhao, Zhao and Ding, KSII Transactions on Internet and Information Systems 9(9), 2015.
name: nsbps
description: five uploads to eight DataNodes, two of them under network load

# The paper has 24 nodes, five under load, and files of 1, 2, 3, 4 and 5 times 813 blocks.
# They fill its disks to 78%, and its ts2 is 4.2% of a disk. This scale has a third of the
# nodes, rounded. A third of the blocks would take over an hour, so the unit is 6. Disks
# and ts2 shrink with it, which leaves ts2 at 2 blocks where the paper has 80.
# The paper gives neither ts1 nor the load. We assume a load of half the link, and a ts1
# of about half the packets that it makes.
vars:
  sizes: [1536KiB, 3072KiB, 4608KiB, 6144KiB, 7680KiB]
  load: 2Mbit
  ts1: 500
  ts2: 480KiB
  limit: 30m

cluster:
  # Blocks and links are 1/256 of the paper's, so a block crosses a link in half a second.
  block_size: 256KiB
  nodes:
    - {name: quiet, count: 6, vcores: 1, disk: 11424KiB, link: 4Mbit}
    - {name: loaded, count: 2, vcores: 1, disk: 11424KiB, link: 4Mbit}

# most-free stands in for RSBPS, whose algorithm the paper does not give.
policies:
  - default
  - most-free
  - {name: nsbps, options: {ts1: "${ts1}", ts2: "${ts2}"}}

steps:
  - traffic: {nodes: [loaded], rate: "${load}", for: "${limit}"}
  - run: {workload: upload, sizes: "${sizes}", replication: 3, timeout: "${limit}"}

claims:
  - text: default's SD of the used share is the paper's
    source: &paper Meng, Zhao, Zhao and Ding 2015
    metric: used_ratio_sd
    policy: default
    value: 0.0568
    scales: [model, paper]
    needs: the paper's 12,195 blocks, as the SD of a random layout falls with their number
  - {text: RSBPS's (here most-free) is the paper's, source: *paper, metric: used_ratio_sd, policy: most-free, value: 0.0146, follows_from: our choice of a stand-in for RSBPS}
  - {text: NSBPS's is the paper's, source: *paper, metric: used_ratio_sd, policy: nsbps, value: 0.0135, follows_from: "ts2, under the steady load that we chose"}
  - &level
    text: NSBPS keeps the disks more level than default
    source: *paper
    metric: used_ratio_sd
    policy: nsbps
    direction: lower
    scales: [small, model, paper]
    needs: uploads that their links bind, and over one node under load
  - {<<: *level, text: "NSBPS is the most level of the three, ahead of RSBPS (here most-free)", against: most-free}
  - {<<: *level, text: "under NSBPS, the loaded nodes end freer than the others", metric: free, node: loaded, against_node: quiet, direction: higher}
  # The paper's gain in throughput is these two measurements again, so it has no claim.
  - {<<: *level, text: NSBPS uploads in less time than default, metric: time}
  - {<<: *level, text: NSBPS uploads in less time than RSBPS (here most-free), metric: time, against: most-free}
  - <<: *level
    text: throughput falls as files grow (the last against the first)
    metric: file5_throughput
    against_metric: file1_throughput
    scales: [model, paper]
    needs: a first file so large that cold DataNodes do not slow it

scales:
  smoke:
    runs: 1
    description: two uploads to five DataNodes, one of them under network load
    vars: {sizes: [1MiB, 2MiB]}
    cluster:
      nodes:
        - {name: quiet, count: 4, vcores: 1, disk: 11424KiB, link: 4Mbit}
        - {name: loaded, count: 1, vcores: 1, disk: 11424KiB, link: 4Mbit}
  model:
    description: &whole five uploads to 24 DataNodes, five of them under network load
    vars:
      sizes: [208128KiB, 416256KiB, 624384KiB, 832512KiB, 1040640KiB]
      ts2: 20MiB
      limit: 24h
    cluster:
      storage: ram
      nodes:
        - {name: quiet, count: 19, vcores: 1, disk: 476MiB, link: 4Mbit}
        - {name: loaded, count: 5, vcores: 1, disk: 476MiB, link: 4Mbit}
  paper:
    description: *whole
    # The load is a fifth of the link here, as one thread sends all of its packets.
    vars:
      sizes: [52032MiB, 104064MiB, 156096MiB, 208128MiB, 260160MiB]
      load: 200Mbit
      ts1: 50000
      ts2: 5GiB
      limit: 24h
    cluster:
      block_size: 64MiB
      cores_per_vcore: 1
      nodes:
        - {name: quiet, count: 19, vcores: 1, memory: 2GiB, disk: 119GiB, link: 1Gbit}
        - {name: loaded, count: 5, vcores: 1, memory: 2GiB, disk: 119GiB, link: 1Gbit}
