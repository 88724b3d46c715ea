package placebench.data;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How many replicas each host holds, and the fewest racks that any block spans. */
record Layout(Map<String, Long> replicas, long minRacks) {

  static Layout of(List<Block> blocks) {
    return new Layout(
        blocks.stream()
            .flatMap(block -> block.hosts().stream())
            .collect(Collectors.groupingBy(host -> host, Collectors.counting())),
        blocks.stream().mapToLong(Block::racks).min().orElse(0));
  }
}
