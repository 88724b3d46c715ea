package placebench.jobs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The rule by which Hadoop's TeraSort example ties a first wave of splits to one host each. Hosts
 * choose in turn, the one with fewest splits left first. Each takes a fair share of the splits that
 * are still free, up to its slots, and prefers those that the fewest later hosts could take.
 */
final class HostShares {
  private HostShares() {}

  /** Takes each split's holders, and returns the chosen splits' hosts by their indexes. */
  static Map<Integer, String> assign(List<List<String>> holders, int slots) {
    Map<String, Set<Integer>> waiting = new LinkedHashMap<>();
    for (int split = 0; split < holders.size(); split++) {
      for (String host : holders.get(split)) {
        waiting.computeIfAbsent(host, unused -> new LinkedHashSet<>()).add(split);
      }
    }
    Comparator<Integer> byTakers =
        Comparator.comparingLong(
            split -> holders.get(split).stream().filter(waiting::containsKey).count());
    Map<Integer, String> hosts = new HashMap<>();
    while (!waiting.isEmpty()) {
      String host =
          Collections.min(waiting.keySet(), Comparator.comparingInt(h -> waiting.get(h).size()));
      List<Integer> own = new ArrayList<>(waiting.remove(host));
      own.sort(byTakers);
      // The example divides by the hosts after this one, so the last has no limit but its slots.
      double share = Math.ceil((double) (holders.size() - hosts.size()) / waiting.size());
      for (int split : own.subList(0, Math.min(own.size(), Math.min(slots, (int) share)))) {
        hosts.put(split, host);
        waiting.values().forEach(splits -> splits.remove(split));
      }
    }
    return hosts;
  }
}
