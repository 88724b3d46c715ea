package org.apache.hadoop.hdfs.server.blockmanagement;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ForwardingTest {
  /** A policy class to which a patch has added a second way to ask. */
  abstract static class Patched {
    abstract int chooseTarget(String path);

    int chooseTarget(String path, boolean urgent) {
      return 0;
    }
  }

  static final class Adapter extends Patched {
    @Override
    int chooseTarget(String path) {
      return 1;
    }
  }

  @Test
  void theAdapterTakesEveryCallOfThisRelease() {
    assertDoesNotThrow(
        () -> Forwarding.requireComplete(BlockPlacementPolicy.class, PlacebenchPolicy.class));
  }

  @Test
  void aMethodThatWouldPassTheAdapterByIsNamed() {
    String message =
        assertThrows(
                UnknownInternals.class,
                () -> Forwarding.requireComplete(Patched.class, Adapter.class))
            .getMessage();
    assertTrue(message.contains("Patched has a method chooseTarget with 2 parameters"), message);
  }
}
