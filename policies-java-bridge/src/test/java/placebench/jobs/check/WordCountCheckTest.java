package placebench.jobs.check;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

class WordCountCheckTest extends CheckTest {
  /** Of two reducers, the first gets "a" and "c", and the second "b". */
  private void check(String first, String second) throws Exception {
    files.write("out/part-r-00000", first);
    files.write("out/part-r-00001", second);
    List<Path> input =
        List.of(files.write("one", "\uFEFFa b\t a\r\n\r\nc\fb\ra"), files.write("empty", ""));
    WordCountCheck.check(FS, input, files.path("out"));
  }

  @Test
  void acceptsTheRightAnswer() {
    assertDoesNotThrow(() -> check("a\t3\nc\t1\n", "b\t2\n"));
  }

  @Test
  void catchesWrongCounts() {
    assertCaught("has 6 words, but the output has 4", () -> check("a\t3\nc\t1\n", ""));
    assertCaught("not the same ones", () -> check("a\t2\nc\t2\n", "b\t2\n"));
    assertCaught("not the same ones", () -> check("a\t3\ne\t1\n", "b\t2\n"));
  }

  @Test
  void catchesAWordThatWasNotSummed() {
    assertCaught("repeated", () -> check("a\t2\na\t1\nc\t1\n", "b\t2\n"));
    assertCaught("repeated", () -> check("a\t2\nc\t1\n", "a\t1\nb\t2\n"));
  }

  @Test
  void catchesAMalformedOrMissingOutput() {
    assertCaught("wrote nothing", () -> WordCountCheck.check(FS, List.of(), files.path("out")));
    assertCaught("holds no count", () -> check("a\t3\nc\n", "b\t2\n"));
    assertCaught("holds no count", () -> check("a\t3\nc\t1\ne\t0\n", "b\t2\n"));
  }
}
