package placebench.jobs.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import placebench.agent.Failure;

/** Checks a job's parts, end to end, against a file: line by line, however the lines end. */
public final class ExpectedOutput {
  private ExpectedOutput() {}

  public static void check(FileSystem fs, Path output, Path expected) throws IOException, Failure {
    // ISO 8859-1 keeps every byte apart, where UTF-8 would read all malformed ones alike.
    try (BufferedReader wanted =
        Answers.text(expected.getFileSystem(fs.getConf()), expected, ISO_8859_1)) {
      long number = 1;
      for (Path part : Answers.parts(fs, output)) {
        try (BufferedReader lines = Answers.text(fs, part, ISO_8859_1)) {
          for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            require(number++, wanted.readLine(), line);
          }
        }
      }
      require(number, wanted.readLine(), null);
    }
  }

  private static void require(long number, String wanted, String found) throws Failure {
    if (wanted == null ? found != null : !wanted.equals(found)) {
      throw Answers.wrong(
          "line %s of the output should be %s, but is %s"
              .formatted(number, show(wanted), show(found)));
    }
  }

  private static String show(String line) {
    return line == null ? "absent" : Answers.quote(new String(line.getBytes(ISO_8859_1), UTF_8));
  }
}
