package placebench.jobs.check;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerasortCheckTest extends CheckTest {
  /** Makes one record of each byte, repeated. */
  private static byte[] records(int... fillers) {
    byte[] records = new byte[100 * fillers.length];
    for (int i = 0; i < fillers.length; i++) {
      Arrays.fill(records, 100 * i, 100 * (i + 1), (byte) fillers[i]);
    }
    return records;
  }

  private void check(byte[] first, byte[] second) throws Exception {
    files.write("out/part-r-00000", first);
    files.write("out/part-r-00001", second);
    TerasortCheck.check(FS, List.of(files.write("in", records(200, 2, 1, 2))), files.path("out"));
  }

  @Test
  void acceptsUnsignedOrderWithEqualKeys() {
    assertDoesNotThrow(() -> check(records(1, 2), records(2, 200)));
  }

  @Test
  void catchesDisorderWithinAndAcrossParts() {
    assertCaught("record 2 of part-r-00000", () -> check(records(2, 1), records(2, 200)));
    assertCaught("record 1 of part-r-00001", () -> check(records(2, 200), records(1, 2)));
  }

  @Test
  void catchesLostDoubledAndChangedRecords() {
    assertCaught("has 4 records, but the output has 3", () -> check(records(1, 2), records(200)));
    assertCaught("not the same ones", () -> check(records(1, 1), records(2, 200)));
    byte[] changed = records(2, 200);
    changed[99] ^= 1;
    assertCaught("not the same ones", () -> check(records(1, 2), changed));
    assertCaught("ends inside a record", () -> check(records(1, 2), Arrays.copyOf(changed, 199)));
  }
}
