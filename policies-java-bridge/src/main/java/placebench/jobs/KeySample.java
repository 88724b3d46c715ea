package placebench.jobs;

import static placebench.data.TeraRecords.KEY_BYTES;
import static placebench.data.TeraRecords.RECORD_BYTES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.BytesWritable;
import placebench.agent.Failure;
import placebench.data.Dataset;

/** Picks the keys at which Terasort cuts its output, from short runs spread over the input. */
final class KeySample {
  private static final int RUNS = 100;
  private static final int RUN_RECORDS = 100;

  private KeySample() {}

  /** Returns rising keys: one fewer than parts, or fewer still if the keys are too much alike. */
  static List<BytesWritable> cuts(FileSystem fs, Dataset dataset, int parts)
      throws IOException, Failure {
    List<BytesWritable> keys = sample(fs, dataset);
    if (keys.isEmpty()) {
      return List.of();
    }
    Collections.sort(keys);
    return IntStream.range(1, parts)
        .mapToObj(part -> keys.get((int) ((long) part * keys.size() / parts)))
        .distinct()
        .toList();
  }

  private static List<BytesWritable> sample(FileSystem fs, Dataset dataset)
      throws IOException, Failure {
    long total = dataset.files().stream().mapToLong(Dataset.File::bytes).sum() / RECORD_BYTES;
    long stride = Math.max(RUN_RECORDS, total / RUNS);
    List<BytesWritable> keys = new ArrayList<>();
    long next = 0;
    for (Dataset.File file : dataset.files()) {
      if (file.bytes() % RECORD_BYTES != 0) {
        throw new Failure(
            "terasort needs whole %s-byte records, but %s holds %s bytes"
                .formatted(RECORD_BYTES, file.name(), file.bytes()));
      }
      long records = file.bytes() / RECORD_BYTES;
      try (FSDataInputStream in = fs.open(dataset.path(file))) {
        for (; next < records; next += stride) {
          byte[] run = new byte[(int) Math.min(RUN_RECORDS, records - next) * RECORD_BYTES];
          in.readFully(next * RECORD_BYTES, run);
          for (int at = 0; at < run.length; at += RECORD_BYTES) {
            keys.add(new BytesWritable(Arrays.copyOfRange(run, at, at + KEY_BYTES)));
          }
        }
      }
      next -= records;
    }
    return keys;
  }
}
