package placebench.jobs.check;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

class Q6CheckTest extends CheckTest {
  private static String row(String quantity, String price, String discount, String shipped) {
    return String.join("|", "1|1|1|1", quantity, price, discount, "0.02|N|O", shipped, "rest|\n");
  }

  private static void check(List<Path> lineitem, String... answers) throws Exception {
    Q6Check.check(FS, lineitem, Arrays.stream(answers).map(List::of).toList());
  }

  @Test
  void theStandardTableGivesTheKnownRevenue() throws Exception {
    List<Path> lineitem = files.generate("lineitem", 1, 0.01, 0, 0, 0).paths();
    check(lineitem, "1193053.2253");
    assertCaught(
        "user 2 got [1193053.2254], but the revenue is 1193053.2253",
        () -> check(lineitem, "1193053.2253", "1193053.2254"));
  }

  @Test
  void eachBoundIsWhereTheQueryPutsIt() throws Exception {
    String rows =
        row("23", "100", "0.05", "1994-01-01")
            + row("23.99", "1000.00", "0.07", "1994-12-31")
            + row("24", "1", "0.06", "1994-06-01")
            + row("1", "1", "0.04", "1994-06-01")
            + row("1", "1", "0.08", "1994-06-01")
            + row("1", "1", "0.06", "1993-12-31")
            + row("1", "1", "0.06", "1995-01-01");
    List<Path> lineitem = List.of(files.write("rows", rows));
    assertDoesNotThrow(() -> check(lineitem, "75.0000"));
    assertCaught("got []", () -> Q6Check.check(FS, lineitem, List.of(List.of())));
  }

  @Test
  void theSumOfNoRowsIsNull() throws Exception {
    List<Path> empty = List.of(files.write("empty", "\n"));
    assertDoesNotThrow(() -> check(empty, "NULL"));
    assertCaught("the revenue is NULL", () -> check(empty, "0.0000"));
  }

  @Test
  void refusesRowsThatHiveWouldPassOver() {
    assertCaught("not a lineitem row", () -> check(List.of(files.write("csv", "1,2\n")), "NULL"));
  }
}
