package org.apache.hadoop.hdfs.server.blockmanagement;

/** Stands in for Hadoop's class of this name, and does nothing to spread replicas over racks. */
public class BlockPlacementPolicyRackFaultTolerant extends BlockPlacementPolicyDefault {}
