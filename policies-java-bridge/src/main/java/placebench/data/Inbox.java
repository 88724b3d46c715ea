package placebench.data;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Takes users' files into HDFS piece by piece, so that none is ever held whole. */
final class Inbox {
  /** The next bytes of a file. */
  record Piece(String path, short replication, byte[] bytes, boolean last) {}

  private final Map<String, OutputStream> open = new HashMap<>();

  synchronized void put(FileSystem fs, Piece piece) throws IOException {
    if (!open.containsKey(piece.path())) {
      open.put(piece.path(), Recipe.create(fs, new Path(piece.path()), piece.replication()));
    }
    open.get(piece.path()).write(piece.bytes());
    if (piece.last()) {
      open.remove(piece.path()).close();
    }
  }
}
