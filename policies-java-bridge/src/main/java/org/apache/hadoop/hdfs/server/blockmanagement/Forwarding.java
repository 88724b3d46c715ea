package org.apache.hadoop.hdfs.server.blockmanagement;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Set;

/**
 * Checks that the adapter takes every call that a NameNode can make of its policy. A method that a
 * release or a patch adds would otherwise be answered by neither the policy nor its base.
 */
final class Forwarding {
  /** These only sort replicas by rack, and decide nothing. */
  private static final Set<String> INHERITED =
      Set.of("adjustSetsWithChosenReplica", "getDatanodeInfo", "getRack", "splitNodesWithRack");

  private Forwarding() {}

  static <T> void requireComplete(Class<T> hadoops, Class<? extends T> adapter) {
    for (Method method : hadoops.getDeclaredMethods()) {
      boolean overridable =
          (method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE | Modifier.FINAL)) == 0;
      if (overridable
          && !method.isSynthetic()
          && !INHERITED.contains(method.getName())
          && !overrides(adapter, method)) {
        throw new UnknownInternals(
            "%s has a method %s with %d parameters, which the adapter does not know"
                .formatted(hadoops.getSimpleName(), method.getName(), method.getParameterCount()));
      }
    }
  }

  private static boolean overrides(Class<?> type, Method method) {
    if (type == method.getDeclaringClass()) {
      return false;
    }
    return Arrays.stream(type.getDeclaredMethods())
            .anyMatch(
                own ->
                    own.getName().equals(method.getName())
                        && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()))
        || overrides(type.getSuperclass(), method);
  }
}
