#!/bin/bash
# Stands in for the hadoop, hdfs, yarn and mapred commands, which Maven does not carry.
set -eu
h=org.apache.hadoop
tool=$(basename "$0")
verb=${1:-}
shift || true
case "$tool $verb" in
  "hadoop fs" | "hdfs dfs") class=$h.fs.FsShell ;;
  "hadoop jar" | "yarn jar") class=$h.util.RunJar ;;
  *" version") class=$h.util.VersionInfo ;;
  *" classpath") exec echo "$CLASSPATH" ;;
  "hdfs namenode") class=$h.hdfs.server.namenode.NameNode ;;
  "hdfs datanode") class=$h.hdfs.server.datanode.DataNode ;;
  "hdfs dfsadmin") class=$h.hdfs.tools.DFSAdmin ;;
  "hdfs fsck") class=$h.hdfs.tools.DFSck ;;
  "hdfs getconf") class=$h.hdfs.tools.GetConf ;;
  "hdfs balancer") class=$h.hdfs.server.balancer.Balancer ;;
  "hdfs ec") class=$h.hdfs.tools.ECAdmin ;;
  "yarn resourcemanager") class=$h.yarn.server.resourcemanager.ResourceManager ;;
  "yarn nodemanager") class=$h.yarn.server.nodemanager.NodeManager ;;
  "yarn rmadmin") class=$h.yarn.client.cli.RMAdminCLI ;;
  "yarn node") class=$h.yarn.client.cli.NodeCLI ;;
  "yarn logs") class=$h.yarn.client.cli.LogsCLI ;;
  "yarn queue") class=$h.yarn.client.cli.QueueCLI ;;
  "yarn app" | "yarn application" | "yarn applicationattempt" | "yarn container")
    class=$h.yarn.client.cli.ApplicationCLI
    set -- "$verb" "$@"
    ;;
  "mapred job") class=$h.mapred.JobClient ;;
  "mapred historyserver") class=$h.mapreduce.v2.hs.JobHistoryServer ;;
  "hadoop "*.*) class=$verb ;;
  *)
    cat >&2 <<USAGE
$tool: unknown command "$verb". This image has:
  hadoop  fs | jar | classpath | version | CLASSNAME
  hdfs    dfs | dfsadmin | fsck | getconf | balancer | ec
  yarn    jar | application | applicationattempt | container | logs | node | queue | rmadmin
  mapred  job
USAGE
    exit 2
    ;;
esac
# shellcheck disable=SC2086 # HADOOP_OPTS is a list of flags.
exec java @/etc/hadoop/jvm.options -Dlog4j.configuration=file:/etc/hadoop/log4j.properties \
  ${HADOOP_OPTS:-} -cp "$CLASSPATH${HADOOP_CLASSPATH:+:$HADOOP_CLASSPATH}" "$class" "$@"
