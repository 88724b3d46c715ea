package org.apache.hadoop.hdfs.server.blockmanagement;

import java.lang.reflect.Field;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.hadoop.fs.StorageType;
import org.apache.hadoop.hdfs.server.namenode.FSNamesystem;

/** The NameNode's locks, private fields and test for room, as this release of Hadoop has them. */
final class Release {
  private Release() {}

  /** Returns the storage that can take a block, by the policy's own margin, or null. */
  static DatanodeStorageInfo storageWithRoom(
      DatanodeDescriptor node, StorageType type, long size, BlockPlacementPolicy policy) {
    return node.chooseStorage4Block(type, size, policy.getMinBlocksForWrite());
  }

  /** Reads the namespace under its lock. */
  static <T> T reading(FSNamesystem namesystem, Supplier<T> read) {
    namesystem.readLock();
    try {
      return read.get();
    } finally {
      namesystem.readUnlock();
    }
  }

  /** Says whether this thread holds the lock under which replicas are deleted. */
  static boolean mayDelete(FSNamesystem namesystem) {
    return namesystem.hasWriteLock();
  }

  /** Replaces the BlockManager's map of excess replicas, which must still be empty. */
  static void replaceExcessMap(FSNamesystem namesystem, ExcessRedundancyMap map)
      throws ReflectiveOperationException {
    Field field = field(BlockManager.class, "excessRedundancyMap");
    namesystem.writeLock();
    try {
      if (namesystem.getBlockManager().getExcessBlocksCount() > 0) {
        throw new IllegalStateException("the NameNode began deleting before its plugins started");
      }
      field.set(namesystem.getBlockManager(), map);
    } finally {
      namesystem.writeUnlock();
    }
  }

  /** Turns a policy's avoidance of loaded nodes on or off, and returns what it was. */
  static boolean considerLoad(BlockPlacementPolicy policy, boolean consider) {
    if (!(policy instanceof BlockPlacementPolicyDefault hadoops)) {
      return false;
    }
    boolean was = hadoops.considerLoad;
    hadoops.considerLoad = consider;
    return was;
  }

  /** Of Hadoop's policies, one has a random source of its own, and no way to set it. */
  static void seedPolicies(long seed) throws ReflectiveOperationException {
    ((Random) field(AvailableSpaceBlockPlacementPolicy.class, "RAND").get(null)).setSeed(seed);
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
