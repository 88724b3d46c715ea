package placebench.records;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import placebench.policy.FileRecord;

/** Finds where a record can be read without the network, in a NameNode or in the simulator. */
public final class WholeRecords {
  private WholeRecords() {}

  /** Returns the nodes that hold every block of a record, given each block's holders. */
  public static <N> List<N> holders(
      FileRecord record, long blockSize, int blocks, IntFunction<List<N>> holdersOf) {
    long first = record.offset() / blockSize;
    long last = (record.offset() + record.length() - 1) / blockSize;
    if (last >= blocks) {
      return List.of();
    }
    List<N> whole = new ArrayList<>(holdersOf.apply((int) first));
    for (long i = first + 1; i <= last && !whole.isEmpty(); i++) {
      whole.retainAll(holdersOf.apply((int) i));
    }
    return whole;
  }
}
