#!/bin/bash
# Makes the class-data archive of hadoop.jar, from the classes that classes.txt lists.
set -eu
cd /opt/placebench
rm -f hadoop.jsa
# Java 17 crashes on linking an archived class that has the old jsr instruction, as Hadoop 3.3's Netty 3 does.
sed -i '\|org/jboss/netty/|d' classes.txt
java -Xshare:dump -XX:+UseSerialGC -XX:SharedClassListFile=classes.txt \
  -XX:SharedArchiveFile=hadoop.jsa -cp /opt/placebench/hadoop.jar >/dev/null
# Any other such class is to fail this build, and not a trial. An archive that is moved in memory hides the fault.
java -Xshare:on -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:SharedArchiveFile=hadoop.jsa \
  -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 -cp /opt/placebench/hadoop.jar image/LinkAll.java classes.txt
