<?xml version="1.0"?>
<!-- The one-container cluster that install.sh runs to learn which classes to archive. -->
<configuration>
  <property><name>fs.defaultFS</name><value>hdfs://localhost:8020</value></property>
  <property><name>dfs.namenode.name.dir</name><value>/var/hadoop/name</value></property>
  <property><name>dfs.datanode.data.dir</name><value>/data/dfs</value></property>
  <property><name>dfs.replication</name><value>1</value></property>
  <property><name>dfs.heartbeat.interval</name><value>1</value></property>
  <property><name>dfs.datanode.round-robin-volume-choosing-policy.additional-available-space</name><value>0</value></property>
  <property><name>ipc.client.connect.retry.interval</name><value>200</value></property>
  <property><name>ipc.client.connect.max.retries</name><value>1000</value></property>
  <property><name>mapreduce.framework.name</name><value>yarn</value></property>
  <property><name>yarn.resourcemanager.hostname</name><value>localhost</value></property>
  <property><name>yarn.nodemanager.aux-services</name><value>mapreduce_shuffle</value></property>
  <property><name>yarn.nodemanager.vmem-check-enabled</name><value>false</value></property>
  <property><name>yarn.nodemanager.disk-health-checker.enable</name><value>false</value></property>
  <property><name>yarn.nodemanager.log-dirs</name><value>/var/log/hadoop/userlogs</value></property>
  <property><name>yarn.scheduler.capacity.root.queues</name><value>default</value></property>
  <property><name>yarn.scheduler.capacity.root.default.capacity</name><value>100</value></property>
  <property><name>mapreduce.application.classpath</name><value>/etc/hadoop,/opt/placebench/resources</value></property>
  <property><name>mapreduce.admin.map.child.java.opts</name><value>@/etc/hadoop/jvm.options -cp /opt/placebench/hadoop.jar:$CLASSPATH</value></property>
  <property><name>mapreduce.admin.reduce.child.java.opts</name><value>@/etc/hadoop/jvm.options -cp /opt/placebench/hadoop.jar:$CLASSPATH</value></property>
  <property><name>yarn.app.mapreduce.am.admin-command-opts</name><value>@/etc/hadoop/jvm.options -cp /opt/placebench/hadoop.jar:$CLASSPATH</value></property>
  <property><name>mapreduce.client.completion.pollinterval</name><value>200</value></property>
</configuration>
