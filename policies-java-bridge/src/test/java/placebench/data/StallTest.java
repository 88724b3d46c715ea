package placebench.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;

class StallTest {
  private static final long PATIENCE = 60_000;
  private static final long COPY_TIMEOUT = 300_000;

  /** Returns after how many seconds with no headway it gives up. */
  private static long givesUpAfter(LongPredicate pendingAt) throws IOException {
    AtomicLong second = new AtomicLong();
    Stall stall = new Stall(PATIENCE, COPY_TIMEOUT, () -> pendingAt.test(second.get()));
    while (second.get() < 3600 && !stall.reached(5, 1000 * second.get())) {
      second.incrementAndGet();
    }
    return stall.stillSeconds(1000 * second.get());
  }

  @Test
  void withNoCopyOnItsWayItGivesUpAfterAMinute() throws IOException {
    assertEquals(60, givesUpAfter(second -> false));
  }

  @Test
  void copiesOnTheirWayGetTimeForARetry() throws IOException {
    assertEquals(660, givesUpAfter(second -> true));
  }

  @Test
  void theGapBeforeARetryIsNoStall() throws IOException {
    assertEquals(660, givesUpAfter(second -> second < 300 || second > 303));
  }

  @Test
  void aCopyThatIsNotOrderedAgainEndsTheWait() throws IOException {
    assertEquals(360, givesUpAfter(second -> second <= 300));
  }

  @Test
  void headwayIsNeverAStall() throws IOException {
    Stall stall = new Stall(PATIENCE, COPY_TIMEOUT, () -> false);
    for (long second = 0; second < 3600; second++) {
      assertFalse(stall.reached(100 - second / 59, 1000 * second));
    }
  }
}
