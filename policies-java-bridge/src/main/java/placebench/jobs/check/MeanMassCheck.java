package placebench.jobs.check;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import placebench.agent.Failure;
import placebench.data.Particles;
import placebench.policy.FileRecord;
import placebench.records.Offsets;

/** Checks each cell's count and mean against one plain pass over the records. */
public final class MeanMassCheck {
  /** The cells along each edge of the unit box. */
  public static final int SIDE = 8;

  /** The job adds in another order, which changes a sum's last digits. */
  private static final double TOLERANCE = 1e-9;

  private MeanMassCheck() {}

  public static void check(FileSystem fs, List<Path> input, Path output)
      throws IOException, Failure {
    Map<Integer, DoubleSummaryStatistics> cells = new HashMap<>();
    for (Path file : input) {
      add(fs, file, cells);
    }
    for (Path part : Answers.parts(fs, output)) {
      try (BufferedReader lines = Answers.output(fs, part)) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          tickOff(line, cells);
        }
      }
    }
    if (!cells.isEmpty()) {
      throw Answers.wrong("the output lacks " + cells.size() + " cells that hold particles");
    }
  }

  private static void tickOff(String line, Map<Integer, DoubleSummaryStatistics> cells)
      throws Failure {
    String[] fields = line.split("\t");
    DoubleSummaryStatistics masses =
        line.matches("\\d{1,9}\t\\d+\t(-?[\\d.]+(E-?\\d+)?|NaN|-?Infinity)")
            ? cells.remove(Integer.valueOf(fields[0]))
            : null;
    if (masses == null) {
      throw Answers.wrong(Answers.quote(line) + " is repeated, or is no cell that holds particles");
    }
    double mean = Double.parseDouble(fields[2]);
    double scale = Math.max(Math.abs(masses.getMin()), Math.abs(masses.getMax()));
    boolean near =
        Double.compare(mean, masses.getAverage()) == 0
            || Math.abs(mean - masses.getAverage()) <= TOLERANCE * scale;
    if (Answers.count(fields[1], line) != masses.getCount() || !near) {
      throw Answers.wrong(
          "the output has %s, but that cell has %s particles of mean mass %s"
              .formatted(Answers.quote(line), masses.getCount(), masses.getAverage()));
    }
  }

  private static void add(FileSystem fs, Path file, Map<Integer, DoubleSummaryStatistics> cells)
      throws IOException, Failure {
    try (var in = new DataInputStream(new BufferedInputStream(fs.open(file), 1 << 16))) {
      long at = 0;
      for (FileRecord record : Offsets.of(fs, file.toUri().getPath()).records()) {
        if (record.length() % Particles.BYTES != 0) {
          throw new Failure("the record at " + record.offset() + " ends within a particle");
        }
        in.skipNBytes(record.offset() - at);
        for (at = record.offset(); at < record.offset() + record.length(); at += Particles.BYTES) {
          int cell = (slab(in.readFloat()) * SIDE + slab(in.readFloat())) * SIDE;
          cell += slab(in.readFloat());
          in.skipNBytes(3 * Float.BYTES);
          cells.computeIfAbsent(cell, c -> new DoubleSummaryStatistics()).accept(in.readFloat());
          in.skipNBytes(Integer.BYTES);
        }
      }
    }
  }

  private static int slab(double position) {
    return Math.floorMod((long) Math.floor(position * SIDE), SIDE);
  }
}
