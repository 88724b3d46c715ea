/**
 * Weighted set cover scheduling (Xiao, Shang and Wang, 2012): which node runs a record's task, and
 * which nodes supply its blocks. Nothing here imports Hadoop. A node is any type with {@code
 * equals}, and a record is the list of each of its blocks' holders. Ties go to the node listed
 * first, so a caller that lists holders in seeded order gets seeded ties.
 */
package placebench.policies.cover;
