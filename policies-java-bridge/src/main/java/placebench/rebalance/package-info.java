/** The agent's side of a rebalance: it surveys a dataset, asks the policy and moves replicas. */
package placebench.rebalance;
