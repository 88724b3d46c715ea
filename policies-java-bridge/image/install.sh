#!/bin/bash
# Turns Hadoop's jars and this folder into a node: commands, a class-data archive, a formatted NameNode.
set -eu
cd /opt/placebench
mkdir -p /etc/hadoop /var/log/hadoop /data loaded resources/webapps/{hdfs,datanode,static}
for tool in hadoop hdfs yarn mapred; do ln -s /opt/placebench/image/hadoop.sh "/usr/local/bin/$tool"; done
# YARN starts containers from JAVA_HOME, which differs between base images.
ln -s "$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")" jdk
cp image/log4j.properties /etc/hadoop/

# stock.jar only names Hadoop's jars. hadoop.jar holds them.
{
  echo 'Class-Path: '
  printf '  %s\n' hadoop/*.jar
} >/tmp/manifest
jar --create --file stock.jar --manifest /tmp/manifest

java image/FastJar.java hadoop.jar resources hadoop/*.jar

# Run every daemon and a job in each of MapReduce's two APIs, and archive the classes that they load.
mkdir /tmp/classes
for file in {core,hdfs,yarn,mapred}-site capacity-scheduler; do cp image/training.xml "/etc/hadoop/$file.xml"; done
{
  cat image/jvm.options
  echo '-XX:+UseSerialGC -XX:-UsePerfData -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList=/tmp/classes/%p'
} >/etc/hadoop/jvm.options
hdfs namenode -format -nonInteractive
cp -a /var/hadoop/name /tmp/formatted
setsid image/node.sh namenode datanode resourcemanager nodemanager historyserver &
node=$!
# shellcheck disable=SC2016 # The inner shell expands $0.
timeout 300 bash -c 'until grep -qs "Successfully sent block report" /var/log/hadoop/datanode.log; do
  kill -0 "$0" || exit 1; sleep 0.2; done' "$node"
timeout 600 hadoop org.apache.hadoop.fs.TestDFSIO -write -nrFiles 1 -size 1MB -resFile /tmp/dfsio
timeout 600 hadoop org.apache.hadoop.mapreduce.SleepJob -m 1 -r 1 -mt 1 -rt 1
kill -KILL -- "-$node"
cat /tmp/classes/* | grep -v -e '^#' -e ' source: ' | sed 's/ id: .*//' | awk '!seen[$0]++' >classes.txt
image/archive.sh

rm -rf /var/hadoop/* /data/* /var/log/hadoop/* /etc/hadoop/*.xml
mv /tmp/formatted /var/hadoop/name
rm -rf /tmp/*
cp image/jvm.options /etc/hadoop/jvm.options
