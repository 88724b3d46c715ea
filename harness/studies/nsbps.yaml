# Does keeping blocks off nodes with a busy network make uploads faster, and keep the disks level?
# Meng, Zhao, Zhao and Ding, KSII Transactions on Internet and Information Systems 9(9), 2015.
name: nsbps
description: five uploads to eight DataNodes, two of them under network load

# The paper has 24 nodes, five under load, and files of 1 to 5 times 813 blocks. This scale has
# a third of the nodes, and files of 1 to 5 times 6 blocks, on disks that they fill as far.
# The paper gives neither ts1 nor the load. We assume a load of half the link, and a ts1
# of about half the packets that it makes.
vars:
  quiet: 6
  loaded: 2
  load: {assume: 500Mbit, from: 100Mbit, to: 800Mbit}
  ts1: {assume: 110000, from: 20000, to: 300000}

matrix:
  # Each case is named after the blocks of all its files.
  blocks:
    - {name: 90, sizes: [384MiB, 768MiB, 1152MiB, 1536MiB, 1920MiB], disk: 2856MiB, ts2: 120MiB}

cluster:
  model: auto
  block_size: 64MiB
  nodes:
    - {name: quiet, count: "${quiet}", vcores: 1, memory: 2GiB, disk: "${blocks.disk}", link: 1Gbit}
    - {name: loaded, count: "${loaded}", vcores: 1, memory: 2GiB, disk: "${blocks.disk}", link: 1Gbit}

# most-free stands in for RSBPS, whose algorithm the paper does not give.
policies:
  - default
  - most-free
  - {name: nsbps, options: {ts1: "${ts1}", ts2: "${blocks.ts2}"}}

steps:
  - traffic: {nodes: [loaded], rate: "${load}", for: 24h}
  - run: {workload: upload, sizes: "${blocks.sizes}", replication: 3, timeout: 24h}

claims:
  - text: default's SD of the used share is the paper's
    source: &paper Meng, Zhao, Zhao and Ding 2015
    metric: used_ratio_sd
    policy: default
    value: 0.0568
    case: &all blocks=12195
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
    case: *all
    scales: [model, paper]
    needs: a first file so large that cold DataNodes do not slow it

scales:
  smoke:
    runs: 1
    description: two uploads to five DataNodes, one of them under network load
    vars: {quiet: 4, loaded: 1}
    matrix:
      blocks:
        - {name: 12, sizes: [256MiB, 512MiB], disk: 2856MiB, ts2: 120MiB}
  model:
    description: &about five uploads to 24 DataNodes, five of them under network load
    vars: &whole {quiet: 19, loaded: 5}
    matrix:
      blocks:
        # A sixteenth of the paper's files, disks and ts2, as ten runs of the whole take over a day.
        - {name: 765, sizes: [3264MiB, 6528MiB, 9792MiB, 13056MiB, 16320MiB], disk: 7644MiB, ts2: 321MiB}
        - &files {name: 12195, sizes: [52032MiB, 104064MiB, 156096MiB, 208128MiB, 260160MiB], disk: 119GiB, ts2: 5GiB}
  paper:
    description: *about
    # The load is a fifth of the link here, as one thread sends all of its packets.
    vars: {<<: *whole, load: 200Mbit, ts1: 50000}
    matrix:
      blocks: [*files]
    cluster: {model: none, cores_per_vcore: 1}
