package placebench.jobs.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.junit.jupiter.api.Test;

class GrepCheckTest extends CheckTest {
  private static final String SORTED = "3\tab\n1\taa\n";

  /** Each count is a match and its number, as in "ab=3". */
  private long check(String sorted, String... counts) throws Exception {
    try (var writer =
        SequenceFile.createWriter(
            FS.getConf(),
            SequenceFile.Writer.file(files.path("counts/part-r-00000")),
            SequenceFile.Writer.keyClass(Text.class),
            SequenceFile.Writer.valueClass(LongWritable.class))) {
      for (String count : counts) {
        String[] pair = count.split("=");
        writer.append(new Text(pair[0]), new LongWritable(Long.parseLong(pair[1])));
      }
    }
    files.write("sorted/part-r-00000", sorted);
    files.write("sorted/_SUCCESS", "");
    List<Path> input = List.of(files.write("one", "ab ab\naa\n"), files.write("two", "xab"));
    return GrepCheck.check(
        FS, input, Pattern.compile("a."), files.path("counts"), files.path("sorted"));
  }

  @Test
  void acceptsTheRightAnswer() throws Exception {
    assertEquals(4, check(SORTED, "aa=1", "ab=3"));
  }

  @Test
  void catchesWrongCounts() {
    assertCaught("has 4 matches, but the output has 3", () -> check(SORTED, "aa=1", "ab=2"));
    assertCaught("not the same ones", () -> check("2\tab\n2\taa\n", "aa=2", "ab=2"));
    assertCaught("repeated", () -> check("2\tab\n1\tab\n1\taa\n", "aa=1", "ab=1", "ab=2"));
  }

  @Test
  void catchesAWrongSort() {
    assertCaught("out of order", () -> check("1\taa\n3\tab\n", "aa=1", "ab=3"));
    assertCaught("2 distinct matches, but", () -> check("3\tab\n", "aa=1", "ab=3"));
    assertCaught("not the same ones", () -> check("3\taa\n1\tab\n", "aa=1", "ab=3"));
    assertCaught("holds no count", () -> check("ab\n", "aa=1", "ab=3"));
  }
}
