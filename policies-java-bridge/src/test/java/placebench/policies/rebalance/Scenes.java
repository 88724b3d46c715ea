package placebench.policies.rebalance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the nodes and files that the tests rebalance. Blocks are one byte long. */
final class Scenes {
  private static final long GB = 1L << 30;

  private Scenes() {}

  static List<Machine> group(
      String name, int n, double ghz, int cores, int gb, int iops, int disk) {
    return IntStream.rangeClosed(1, n)
        .mapToObj(i -> new Machine(name + i, "r1", ghz, cores, gb * GB, iops, disk * GB, disk * GB))
        .toList();
  }

  static Machine machine(String name, String rack, int cores, long free) {
    return new Machine(name, rack, 1, cores, 1, 1, 1, free);
  }

  /** Returns a one-block file for each list of reads, named and numbered by its position. */
  static List<StoredFile> files(List<Machine> holders, long[]... reads) {
    List<StoredFile> files = new ArrayList<>();
    for (long[] counts : reads) {
      var block = new StoredBlock(files.size(), 1, holders, Arrays.stream(counts).boxed().toList());
      files.add(new StoredFile("f" + files.size(), holders.size(), 1, List.of(block), List.of()));
    }
    return files;
  }

  static String names(List<Machine> machines) {
    return String.join(" ", machines.stream().map(Machine::name).toList());
  }
}
