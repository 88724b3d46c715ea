/** Finds a user's own mistake in what Java and Hadoop print of it. */
package placebench.blame;
