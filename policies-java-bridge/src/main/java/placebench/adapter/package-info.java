/**
 * What surrounds a policy in a running cluster: the nodes' reports to the NameNode, YARN's task
 * slots, the agent's op and the compiler of users' policies. The part that needs the NameNode's
 * package-private classes is in {@code org.apache.hadoop.hdfs.server.blockmanagement}.
 */
package placebench.adapter;
