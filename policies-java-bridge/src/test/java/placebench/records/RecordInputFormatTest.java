package placebench.records;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.InputSplit;
import org.junit.jupiter.api.Test;
import placebench.policy.FileRecord;

class RecordInputFormatTest {
  private static final int BLOCK = 100;

  private final Configuration conf = new Configuration(false);

  /** Each block, from the file's first, is given as its holders, one letter for each. */
  private static LocatedRecord record(long offset, long length, String... blocks)
      throws IOException {
    BlockLocation[] located = new BlockLocation[blocks.length];
    for (int i = 0; i < blocks.length; i++) {
      String[] hosts =
          Stream.of(blocks[i].split("")).map(host -> host + ".net").toArray(String[]::new);
      String[] paths = Stream.of(hosts).map(host -> "/r1/" + host).toArray(String[]::new);
      located[i] = new BlockLocation(hosts, hosts, paths, (long) i * BLOCK, BLOCK);
    }
    return LocatedRecord.of(new Path("/f"), new FileRecord(offset, length, List.of()), located);
  }

  private List<String> locations(List<LocatedRecord> records) throws Exception {
    List<String> all = new ArrayList<>();
    for (InputSplit split : RecordInputFormat.splits(records, conf)) {
      all.add(String.join("", split.getLocations()).replace(".net", ""));
    }
    return all;
  }

  @Test
  void withoutWscsAMapBelongsWithTheLargestPart() throws Exception {
    assertEquals(
        List.of("c", "ab", "b"),
        locations(
            List.of(
                record(0, 300, "ab", "cd", "ce"),
                record(0, 100, "ab"),
                // Two slivers on a are less than one whole block on b.
                record(90, 120, "a", "b", "a"))));
  }

  @Test
  void wscsTakesTheSlotsFromTheClustersDescription() throws Exception {
    conf.set("placebench.scheduling", "wscs");
    conf.set("placebench.slots", "a=3,b=1,absent=50");
    assertEquals(
        List.of("a", "a", "a", "b"), locations(Collections.nCopies(4, record(0, 200, "ab", "a"))));
  }
}
