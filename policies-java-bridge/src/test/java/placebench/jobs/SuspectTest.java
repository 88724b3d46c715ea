package placebench.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SuspectTest {
  @Test
  void theReasonIsTheTasksOwnWordsWhereThereAreAny() {
    String launch = "Exception from container-launch.\nLast 4096 bytes of stderr :\n";
    assertEquals("Invalid heap size", Suspect.reason(launch + "Invalid heap size\nError: fatal"));
    assertEquals("Exception from container-launch.", Suspect.reason(launch + "\n"));
    assertEquals("Error: no good", Suspect.reason("\nError: no good\n\tat Lines.map"));
    assertEquals("YARN gives no reason", Suspect.reason(""));
  }
}
