package placebench.jobs.check;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.lib.partition.HashPartitioner;
import placebench.agent.Failure;

/** Checks that the output gives each of the input's words once, with its count. */
public final class WordCountCheck {
  private WordCountCheck() {}

  public static void check(FileSystem fs, List<Path> input, Path output)
      throws IOException, Failure {
    Fingerprint counted = new Fingerprint();
    List<Path> parts = Answers.parts(fs, output);
    for (int part = 0; part < parts.size(); part++) {
      addPart(fs, parts, part, counted);
    }
    Answers.requireSame("words", words(fs, input), counted);
  }

  /** A word that is in its own part, and in order there, cannot be anywhere else as well. */
  private static void addPart(FileSystem fs, List<Path> parts, int part, Fingerprint counted)
      throws IOException, Failure {
    HashPartitioner<Text, Void> partitioner = new HashPartitioner<>();
    try (BufferedReader lines = Answers.output(fs, parts.get(part))) {
      Text previous = new Text();
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        int tab = line.indexOf('\t');
        long count = Answers.count(tab < 0 ? "" : line.substring(tab + 1), line);
        Text word = new Text(line.substring(0, tab));
        if (previous.compareTo(word) >= 0
            || partitioner.getPartition(word, null, parts.size()) != part) {
          throw Answers.wrong(Answers.quote(word.toString()) + " is repeated or out of place");
        }
        counted.add(word.copyBytes(), count);
        previous = word;
      }
    }
  }

  private static Fingerprint words(FileSystem fs, List<Path> input) throws IOException {
    Fingerprint words = new Fingerprint();
    for (Path file : input) {
      try (BufferedReader lines = Answers.text(fs, file, StandardCharsets.UTF_8)) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          addWords(line, words);
        }
      }
    }
    return words;
  }

  private static void addWords(String line, Fingerprint words) {
    int start = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || " \t\f".indexOf(line.charAt(at)) >= 0) {
        if (at > start) {
          words.add(line.substring(start, at), 1);
        }
        start = at + 1;
      }
    }
  }
}
