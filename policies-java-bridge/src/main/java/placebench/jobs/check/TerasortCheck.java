package placebench.jobs.check;

import static placebench.data.TeraRecords.KEY_BYTES;
import static placebench.data.TeraRecords.RECORD_BYTES;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import placebench.agent.Failure;

/** Checks order within and across parts, and that the records are those of the input. */
public final class TerasortCheck {
  private TerasortCheck() {}

  public static void check(FileSystem fs, List<Path> input, Path output)
      throws IOException, Failure {
    Fingerprint sorted = records(fs, Answers.parts(fs, output), true);
    Answers.requireSame("records", records(fs, input, false), sorted);
  }

  private static Fingerprint records(FileSystem fs, List<Path> files, boolean ordered)
      throws IOException, Failure {
    Fingerprint records = new Fingerprint();
    byte[] record = new byte[RECORD_BYTES];
    byte[] previousKey = new byte[KEY_BYTES];
    for (Path file : files) {
      try (InputStream in = Answers.bytes(fs, file)) {
        for (long row = 1; next(in, record, file); row++) {
          if (ordered
              && Arrays.compareUnsigned(previousKey, 0, KEY_BYTES, record, 0, KEY_BYTES) > 0) {
            throw Answers.wrong("record " + row + " of " + file.getName() + " is out of order");
          }
          System.arraycopy(record, 0, previousKey, 0, KEY_BYTES);
          records.add(record, 1);
        }
      }
    }
    return records;
  }

  private static boolean next(InputStream in, byte[] record, Path file)
      throws IOException, Failure {
    int read = in.readNBytes(record, 0, RECORD_BYTES);
    if (read != 0 && read != RECORD_BYTES) {
      throw Answers.wrong(file.getName() + " ends inside a record");
    }
    return read == RECORD_BYTES;
  }
}
