package placebench.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HostSharesTest {
  private static List<List<String>> splits(String holders) {
    return List.of(holders.split(" ")).stream().map(s -> List.of(s.split(""))).toList();
  }

  /** c has fewest and takes its two. Then a takes the one that is left to it, and b the last. */
  @Test
  void theHostWithFewestSplitsChoosesFirst() {
    assertEquals(
        Map.of(2, "c", 3, "c", 0, "a", 1, "b"), HostShares.assign(splits("ab b ac abc"), 4));
  }

  /** With one slot each, a passes over the split that b could take. */
  @Test
  void aHostPrefersWhatNoOtherCanTake() {
    assertEquals(Map.of(1, "a", 0, "b"), HostShares.assign(splits("ab a b b"), 1));
  }

  @Test
  void eachHostGetsItsOwnSplitsAndNoMoreThanItsSlots() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      List<String> all = new ArrayList<>(List.of("a", "b", "c", "d", "e"));
      List<List<String>> holders = new ArrayList<>();
      for (int split = random.nextInt(40); split > 0; split--) {
        Collections.shuffle(all, random);
        holders.add(List.copyOf(all.subList(0, random.nextInt(4))));
      }
      int slots = 1 + random.nextInt(4);
      Map<Integer, String> hosts = HostShares.assign(holders, slots);
      hosts.forEach((split, host) -> assertTrue(holders.get(split).contains(host)));
      all.forEach(host -> assertTrue(Collections.frequency(hosts.values(), host) <= slots));
    }
  }
}
