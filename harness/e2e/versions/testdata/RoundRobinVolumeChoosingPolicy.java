package org.apache.hadoop.hdfs.server.datanode.fsdataset;

import java.util.List;

/** Stands in for Hadoop's class of this name, which only a DataNode loads. A worker has one disk. */
public class RoundRobinVolumeChoosingPolicy<V extends FsVolumeSpi>
    implements VolumeChoosingPolicy<V> {
  @Override
  public V chooseVolume(List<V> volumes, long replicaSize, String storageId) {
    return volumes.get(0);
  }
}
