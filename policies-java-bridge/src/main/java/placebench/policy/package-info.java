/**
 * What a policy is written against. Nothing here imports Hadoop.
 *
 * <p>A policy implements {@link placebench.policy.PlacementPolicy}, {@link
 * placebench.policy.DeletionPolicy} or both, and has a constructor that takes a {@link
 * placebench.policy.Context} or nothing. One instance makes all decisions, one at a time, so it
 * needs no locks. The other interfaces are placebench's to implement, and may gain methods.
 */
package placebench.policy;
