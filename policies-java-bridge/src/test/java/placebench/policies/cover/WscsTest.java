package placebench.policies.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import placebench.policies.cover.Wscs.Assignment;

class WscsTest {
  private static final Map<String, String> RACKS = Map.of("A", "r1", "B", "r2", "C", "r1");
  private static final List<List<String>> RECORD =
      List.of(List.of("A"), List.of("A"), List.of("B", "A"), List.of("B", "C"));

  private final Map<String, Integer> slots = new HashMap<>(Map.of("A", 1, "B", 1, "C", 1));
  private final Wscs<String> wscs =
      new Wscs<>((a, b) -> new Price(0, RACKS.get(a).equals(RACKS.get(b)) ? 1 : 3), slots::get);

  private String primaries(List<List<List<String>>> records) {
    return wscs.assign(records).stream().map(Assignment::primary).collect(Collectors.joining());
  }

  @Test
  void workedExample() {
    Assignment<String> chosen = wscs.assign(List.of(RECORD)).get(0);
    assertEquals(new Assignment<>("A", List.of("A", "A", "A", "C"), 1), chosen);
  }

  @Test
  void aTaskElsewhereReadsWhatItHoldsLocally() {
    assertEquals(new Assignment<>("B", List.of("A", "A", "B", "B"), 6), wscs.on("B", RECORD));
  }

  @Test
  void tiesGoToTheNodeWithMostFreeSlots() {
    List<List<String>> everywhere = List.of(List.of("C", "A", "B"));
    assertEquals("CABC", primaries(Collections.nCopies(4, everywhere)));
  }

  @Test
  void aFullNodeYieldsToTheNextCheapest() {
    assertEquals("ACB", primaries(Collections.nCopies(3, RECORD)));
  }

  @Test
  void slotsCountOnceForEachWave() {
    slots.put("A", 2);
    assertEquals("AAAAC", primaries(Collections.nCopies(5, RECORD)));
  }

  @Test
  void aNodeWithoutSlotsIsOnlyASource() {
    slots.put("A", 0);
    assertEquals("C", primaries(List.of(RECORD)));
  }

  @Test
  void whenEveryHolderIsFullTheCheapestTakesTheRecord() {
    List<List<String>> onA = List.of(List.of("A"));
    assertEquals("AAB", primaries(List.of(onA, onA, List.of(List.of("B", "C")))));
  }

  @Test
  void aLostBlockIsRefused() {
    List<List<String>> lost = List.of(List.of("A"), List.of());
    assertThrows(IllegalArgumentException.class, () -> wscs.assign(List.of(lost)));
  }
}
