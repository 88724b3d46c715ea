package placebench.adapter.core;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SilenceTest {
  private final Silence silence = new Silence(10_000);

  /** Deletes in calls of 10 ms, for that share of the time. */
  private void delete(long from, long to, double share) {
    for (long now = from + 10; now <= to; now += 10) {
      silence.deaf((long) (share * 10_000_000), now);
    }
  }

  @Test
  void aNodeIsSilentOnlyBesideOneThatIsHeard() {
    assertFalse(silence.isSilent(0, 10_000));
    assertTrue(silence.isSilent(0, 10_001));
  }

  @Test
  void theFirstHeartbeatAfterALongDeletionLeavesNoOtherNodeSilent() {
    delete(1_000, 300_000, 1);
    assertFalse(silence.isSilent(500, 300_100));
    assertTrue(silence.isSilent(500, 310_000));
  }

  @Test
  void deletionsThatNeverEndDoNotHideADeath() {
    delete(0, 600_000, 0.5);
    assertFalse(silence.isSilent(585_000, 600_000));
    assertTrue(silence.isSilent(575_000, 600_000));
    assertTrue(silence.isSilent(0, 600_000));
  }
}
