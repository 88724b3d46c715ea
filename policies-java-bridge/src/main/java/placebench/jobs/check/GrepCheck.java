package placebench.jobs.check;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import placebench.agent.Failure;

/** Checks both of Grep's jobs: the counts against the input, and the sorted lines against those. */
public final class GrepCheck {
  private GrepCheck() {}

  /** Returns the number of matches. */
  public static long check(
      FileSystem fs, List<Path> input, Pattern pattern, Path counts, Path sorted)
      throws IOException, Failure {
    Fingerprint counted = new Fingerprint();
    Fingerprint countLines = new Fingerprint();
    Text previous = null;
    for (Path part : Answers.parts(fs, counts)) {
      try (var reader = new SequenceFile.Reader(fs.getConf(), SequenceFile.Reader.file(part))) {
        LongWritable count = new LongWritable();
        for (Text match = new Text(); reader.next(match, count); match = new Text()) {
          if (previous != null && previous.compareTo(match) >= 0) {
            throw Answers.wrong(Answers.quote(match.toString()) + " is repeated or out of order");
          }
          counted.add(match.copyBytes(), count.get());
          countLines.add(count.get() + "\t" + match, 1);
          previous = match;
        }
      }
    }
    Answers.requireSame("matches", matches(fs, input, pattern), counted);
    Answers.requireSame("distinct matches", countLines, sortedLines(fs, sorted));
    return counted.count();
  }

  private static Fingerprint matches(FileSystem fs, List<Path> input, Pattern pattern)
      throws IOException {
    Fingerprint matches = new Fingerprint();
    Matcher matcher = pattern.matcher("");
    for (Path file : input) {
      try (BufferedReader lines = Answers.text(fs, file, StandardCharsets.UTF_8)) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          matcher.reset(line);
          while (matcher.find()) {
            matches.add(matcher.group(), 1);
          }
        }
      }
    }
    return matches;
  }

  private static Fingerprint sortedLines(FileSystem fs, Path sorted) throws IOException, Failure {
    Fingerprint all = new Fingerprint();
    long previous = Long.MAX_VALUE;
    for (Path part : Answers.parts(fs, sorted)) {
      try (BufferedReader lines = Answers.output(fs, part)) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          long count = Answers.count(line.split("\t", 2)[0], line);
          if (count > previous) {
            throw Answers.wrong("the output's line " + Answers.quote(line) + " is out of order");
          }
          all.add(line, 1);
          previous = count;
        }
      }
    }
    return all;
  }
}
