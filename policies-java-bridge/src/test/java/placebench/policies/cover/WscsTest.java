package placebench.policies.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import placebench.policies.cover.Wscs.Assignment;

class WscsTest {
  private static final Map<String, String> RACKS = Map.of("A", "r1", "B", "r2", "C", "r1");
  private static final List<List<String>> RECORD =
      List.of(List.of("A"), List.of("A"), List.of("B", "A"), List.of("B", "C"));

  private final Wscs<String> wscs =
      new Wscs<>((a, b) -> new Price(0, RACKS.get(a).equals(RACKS.get(b)) ? 1 : 3));

  @Test
  void workedExample() {
    Assignment<String> chosen = wscs.assign(RECORD);
    assertEquals(new Assignment<>("A", List.of("A", "A", "A", "C"), 1), chosen);
  }

  @Test
  void aTaskElsewhereReadsWhatItHoldsLocally() {
    assertEquals(new Assignment<>("B", List.of("A", "A", "B", "B"), 6), wscs.on("B", RECORD));
  }

  @Test
  void tiesGoToTheLeastAssigned() {
    List<List<String>> everywhere = List.of(List.of("C", "A", "B"));
    assertEquals(
        List.of("C", "A", "B", "C"),
        Stream.generate(() -> wscs.assign(everywhere).primary()).limit(4).toList());
  }

  @Test
  void aLostBlockIsRefused() {
    List<List<String>> lost = List.of(List.of("A"), List.of());
    assertThrows(IllegalArgumentException.class, () -> wscs.assign(lost));
  }
}
