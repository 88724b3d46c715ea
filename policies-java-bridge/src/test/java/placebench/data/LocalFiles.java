package placebench.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import placebench.agent.Failure;

/** A folder on the local file system, reached as the agent reaches HDFS. */
public final class LocalFiles {
  /** The raw file system writes no .crc files, so a test can damage a file unnoticed. */
  public static final FileSystem FS = rawLocal();

  private final Path root;

  public LocalFiles(java.nio.file.Path root) {
    this.root = new Path(root.toString());
  }

  private static FileSystem rawLocal() {
    try {
      return FileSystem.getLocal(new Configuration()).getRaw();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Path path(String name) {
    return new Path(root, name);
  }

  public Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  public Path write(String name, byte[] bytes) throws IOException {
    try (OutputStream out = FS.create(path(name))) {
      out.write(bytes);
    }
    return path(name);
  }

  public static byte[] read(Path file) throws IOException {
    try (InputStream in = FS.open(file)) {
      return in.readAllBytes();
    }
  }

  /** Generates a dataset in a folder named after the generator, in place of any earlier one. */
  public Dataset generate(String generator, long seed, double scaleFactor, long... sizes)
      throws IOException, Failure {
    List<Dataset.File> files = new ArrayList<>();
    for (long size : sizes) {
      files.add(new Dataset.File("part-" + files.size(), size, 0));
    }
    FS.delete(path(generator), true);
    Dataset plan = new Dataset(path(generator).toString(), files);
    return new Recipe(plan, generator, seed, scaleFactor, (short) 1).write(FS).dataset();
  }
}
