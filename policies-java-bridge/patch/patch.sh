#!/bin/bash
# Puts the user's jars into a node, and remakes all that install.sh made from the stock ones.
# Arguments: the folder of the bridge's adapter, and then each jar's file and name.
# Status 3 means that the jars are at fault.
set -eu
cd /opt/placebench
adapter=$1
shift
quick=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)

# refuse CAUSE: ends with the cause, and the start of what the last command printed.
refuse() {
  echo "$1" >&2
  head -n 30 /tmp/said >&2
  exit 3
}

java "${quick[@]}" patch/Patch.java hadoop patch/index "$@"

# The bridge overrides and calls Hadoop's internals, and only the compiler can tell that all are still there.
mapfile -t sources < <(find patch/src/java "patch/src/$adapter" -name '*.java')
javac "${quick[@]/#/-J}" -proc:none -nowarn -g -cp 'hadoop/*:hive/*' -d /tmp/bridge "${sources[@]}" >/tmp/said 2>&1 ||
  refuse "with these jars, Hadoop's internals differ from what placebench's adapter expects; leave as it was what the compiler names here:"
jar --update --file bridge.jar -C /tmp/bridge .

java "${quick[@]}" image/FastJar.java hadoop.jar resources hadoop/*.jar
image/archive.sh

cp image/training.xml /etc/hadoop/hdfs-site.xml
hdfs namenode -format -force >/tmp/said 2>&1 || refuse "with these jars, a NameNode cannot be formatted:"
rm -rf /etc/hadoop/hdfs-site.xml patch/src patch/jars /tmp/*
