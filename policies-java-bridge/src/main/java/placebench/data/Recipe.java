package placebench.data;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import placebench.agent.Failure;

/** All that decides a generated dataset. The plan gives its files' names and lengths. */
public record Recipe(
    Dataset plan, String generator, long seed, double scaleFactor, short replication) {

  /** The dataset as written, and the seconds from each file's creation to its closing. */
  public record Written(Dataset dataset, List<Double> seconds) {}

  /** Writes the files one after another. */
  public Written write(FileSystem fs) throws IOException, Failure {
    Generator content = content();
    SplittableRandom seeds = new SplittableRandom(31 * seed + plan.folder().hashCode());
    List<Dataset.File> files = new ArrayList<>();
    List<Double> seconds = new ArrayList<>();
    long firstByte = 0;
    for (Dataset.File planned : plan.files()) {
      var part =
          new Generator.Part(
              files.size(), plan.files().size(), firstByte, planned.bytes(), seeds.split());
      long began = System.nanoTime();
      files.add(write(fs, plan.path(planned), content, part));
      seconds.add((System.nanoTime() - began) / 1e9);
      firstByte += planned.bytes();
    }
    return new Written(new Dataset(plan.folder(), files), seconds);
  }

  private Dataset.File write(FileSystem fs, Path path, Generator content, Generator.Part part)
      throws IOException {
    CRC32C checksum = new CRC32C();
    var counted = new CountingOutputStream(create(fs, path, replication));
    try (OutputStream out =
        new BufferedOutputStream(
            new CheckedOutputStream(counted, checksum), Generator.CHUNK_BYTES)) {
      content.write(part, out);
    }
    return new Dataset.File(path.getName(), counted.getByteCount(), checksum.getValue());
  }

  /** Creates a file that must not exist yet. */
  static OutputStream create(FileSystem fs, Path path, short replication) throws IOException {
    return fs.create(path, false, Generator.CHUNK_BYTES, replication, fs.getDefaultBlockSize(path));
  }

  private Generator content() throws Failure {
    return switch (generator) {
      case "weather" -> new Weather();
      case "text" -> new ZipfText();
      case "particles" -> new Particles();
      case "tera" -> new TeraRecords();
      case "lineitem" -> new LineItems(scaleFactor);
      case "random" -> (part, out) -> Generator.chunks(part.bytes(), out, part.random()::nextBytes);
      // TestDFSIO writes nothing but zeros.
      case "dfsio" -> (part, out) -> Generator.chunks(part.bytes(), out, zeros -> {});
      default -> throw new Failure("there is no dataset named " + generator);
    };
  }
}
