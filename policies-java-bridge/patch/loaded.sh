#!/bin/bash
# Prints the index of the user's jars, and what this node's JVMs have loaded of them: a line
# "loaded", with the kind of JVM, the class, and where the JVM says that it came from.
set -eu
cd /opt/placebench
cat patch/index
# A JVM's kind is that of the first main class that it loads. Its log's lines are "CLASS source: WHERE".
# shellcheck disable=SC2016 # These are awk's variables.
find loaded -type f -exec awk '
  BEGIN {
    h = "org.apache.hadoop."
    main[h "hdfs.server.namenode.NameNode"] = "namenode"
    main[h "hdfs.server.datanode.DataNode"] = "datanode"
    main[h "yarn.server.resourcemanager.ResourceManager"] = "resourcemanager"
    main[h "yarn.server.nodemanager.NodeManager"] = "nodemanager"
    main[h "mapreduce.v2.hs.JobHistoryServer"] = "historyserver"
    main[h "mapreduce.v2.app.MRAppMaster"] = "appmaster"
    main[h "mapred.YarnChild"] = "task"
    main["placebench.resident.Worker"] = "worker"
    main["placebench.agent.Agent"] = main[h "util.RunJar"] = main[h "fs.FsShell"] = "client"
  }
  function report(line) {
    for (line in found) if (!said[kind, line]++) print "loaded\t" (kind ? kind : "client") "\t" line
    split("", found)
    kind = ""
  }
  NR == FNR { if ($1 == "class") own[$3]; next }
  FNR == 1 { report() }
  !kind && $1 in main { kind = main[$1] }
  $1 in own && sub(/ source: /, "\t") { found[$0] }
  END { report() }
' patch/index {} +
