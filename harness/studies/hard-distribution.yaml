# Where do the blocks end up when the replication factor goes from 3 to 10 and back?
# Ciritoglu, Murphy and Thorpe, Journal of Big Data 6, 2019, figure 4.
name: hard-distribution
description: blocks per node after lowering the factor, on the HaRD paper's 22 DataNodes

vars: {peak: 10}

matrix:
  blocks:
    - {name: 520, size: 33280KiB}
    - {name: 1040, size: 65MiB}
    - {name: 2080, size: 130MiB}

cluster:
  block_size: 64KiB
  # The paper's workers share one switch, so they are one rack. It does not give
  # its container size; here a node's K is its vcores: 4, 2 and 12.
  nodes:
    - {name: medium, count: 10, vcores: 4, disk: 256MiB}
    - {name: small, count: 10, vcores: 2, disk: 256MiB}
    - {name: large, count: 2, vcores: 12, disk: 256MiB}

policies: [default, wbrd, hard]

steps:
  - load: {dataset: random, size: "${blocks.size}", replication: 3}
  - replicate: ${peak}
  - replicate: 3

claims:
  - &skewed
    text: default's SD is the paper's
    source: &paper Ciritoglu, Murphy and Thorpe 2019
    metric: blocks_sd
    policy: default
    case: blocks=520
    value: 91.3
    scales: &scales [small, model, paper]
    needs: &needs the paper's 22 nodes and its peak factor
  - {<<: *skewed, case: blocks=1040, value: 182.1}
  - {<<: *skewed, case: blocks=2080, value: 368.6}
  # The paper offers these as proof of a low SD, so a lower one bears it out.
  - &even
    text: WBRD's SD is as low as the paper's
    source: *paper
    metric: blocks_sd
    policy: wbrd
    case: blocks=520
    below: 2.3
    scales: *scales
    needs: *needs
  - {<<: *even, case: blocks=1040, below: 3.4}
  - {<<: *even, case: blocks=2080, below: 4.9}
  - &groups
    text: HaRD keeps more blocks than WBRD on the strongest nodes
    source: *paper
    metric: blocks
    policy: hard
    against: wbrd
    node: large
    direction: higher
    scales: *scales
    needs: *needs
  - {<<: *groups, text: HaRD keeps fewer blocks than WBRD on the weakest nodes, node: small, direction: lower}
  - {text: WBRD spreads the blocks more evenly than default, source: *paper, metric: blocks_sd, policy: wbrd, direction: lower, scales: *scales, needs: *needs}

scales:
  smoke:
    runs: 1
    description: blocks per node after lowering the factor, on five DataNodes
    vars: {peak: 5}
    matrix:
      blocks: [{name: 64, size: 4MiB}]
    cluster:
      nodes:
        - {name: medium, count: 2, vcores: 4, disk: 64MiB}
        - {name: small, count: 2, vcores: 2, disk: 64MiB}
        - {name: large, count: 1, vcores: 12, disk: 64MiB}
  # The top level already has the paper's nodes and its counts of blocks.
  model: {}
  paper:
    matrix:
      blocks:
        - {name: 520, size: 65GiB}
        - {name: 1040, size: 130GiB}
        - {name: 2080, size: 260GiB}
    cluster:
      block_size: 128MiB
      task_memory: 1GiB
      cores_per_vcore: 1
      nodes:
        - {name: medium, count: 10, vcores: 4, memory: 8GiB, disk: 1TiB, link: 1Gbit}
        - {name: small, count: 10, vcores: 2, memory: 4GiB, disk: 1TiB, link: 1Gbit}
        - {name: large, count: 2, vcores: 12, memory: 48GiB, disk: 1TiB, link: 1Gbit}
