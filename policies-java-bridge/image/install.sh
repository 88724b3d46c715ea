#!/bin/bash
# Turns Hadoop's jars and this folder into a node: commands, a class-data archive, a formatted NameNode.
set -eu
cd /opt/placebench
mkdir -p /etc/hadoop /var/log/hadoop /data resources/webapps/{hdfs,datanode,static}
for tool in hadoop hdfs yarn mapred; do ln -s /opt/placebench/image/hadoop.sh "/usr/local/bin/$tool"; done
# YARN starts containers from JAVA_HOME, which differs between base images.
ln -s "$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")" jdk
cp image/log4j.properties /etc/hadoop/

# One jar names all the others: the archive is valid only for a class path in this very order.
{
  echo 'Class-Path: '
  printf '  %s\n' hadoop/*.jar
} >/tmp/manifest
jar --create --file stock.jar --manifest /tmp/manifest

# Every JVM parses Hadoop's defaults several times, and most of their bytes are prose.
mkdir /tmp/defaults
for pair in common:core hdfs:hdfs yarn-common:yarn mapreduce-client-core:mapred; do
  (cd /tmp/defaults && jar --extract --file /opt/placebench/hadoop/hadoop-"${pair%:*}"-[0-9]*.jar "${pair#*:}-default.xml")
done
sed -z -i -E 's#<description>[^<]*</description>##g; s#>\s+<(/?property|name|value)>#><\1>#g' /tmp/defaults/*
jar --create --no-compress --file hadoop.jar --manifest /tmp/manifest -C /tmp/defaults .

# Run every daemon and one job, and archive the classes that they load.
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
kill -KILL -- "-$node"
cat /tmp/classes/* | grep -v -e '^#' -e ' source: ' | sed 's/ id: .*//' | awk '!seen[$0]++' >/tmp/classes.txt
java -Xshare:dump -XX:+UseSerialGC -XX:SharedClassListFile=/tmp/classes.txt \
  -XX:SharedArchiveFile=hadoop.jsa -cp /opt/placebench/hadoop.jar >/dev/null

rm -rf /var/hadoop/* /data/* /var/log/hadoop/* /etc/hadoop/*.xml
mv /tmp/formatted /var/hadoop/name
rm -rf /tmp/*
cp image/jvm.options /etc/hadoop/jvm.options
