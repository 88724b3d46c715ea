package org.apache.hadoop.hdfs.server.datanode;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.hdfs.util.DataTransferThrottler;

/** Sits where a DataNode's limit on reads would, and notes what it is charged. */
public final class Packets extends DataTransferThrottler {
  private final List<Long> lengths = new CopyOnWriteArrayList<>();

  public Packets() {
    super(1);
  }

  public void watch(DataNode node) {
    ReadHook.set(node, this);
  }

  public List<Long> lengths() {
    return List.copyOf(lengths);
  }

  @Override
  public void throttle(long length) {
    lengths.add(length);
  }
}
