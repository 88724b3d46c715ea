#!/bin/bash
# Makes the class-data archive of hadoop.jar, from the classes that classes.txt lists.
set -eu
cd /opt/placebench
rm -f hadoop.jsa
java -Xshare:dump -XX:+UseSerialGC -XX:SharedClassListFile=classes.txt \
  -XX:SharedArchiveFile=hadoop.jsa -cp /opt/placebench/hadoop.jar >/dev/null
