/**
 * Policies that rearrange stored data when a rebalance step asks them to. They only plan, from a
 * snapshot, and nothing here imports Hadoop.
 */
package placebench.policies.rebalance;
