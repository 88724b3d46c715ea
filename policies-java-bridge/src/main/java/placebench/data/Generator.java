package placebench.data;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Makes the content of one file, in constant memory. */
@FunctionalInterface
interface Generator {
  int CHUNK_BYTES = 64 * 1024;

  /**
   * One of a dataset's files.
   *
   * @param firstByte how many bytes the files before it hold
   */
  record Part(int index, int count, long firstByte, long bytes, SplittableRandom random) {}

  void write(Part part, OutputStream out) throws IOException;

  /** Writes exactly so many bytes, from a chunk that is refilled before each use. */
  static void chunks(long bytes, OutputStream out, Consumer<byte[]> refill) throws IOException {
    byte[] chunk = new byte[CHUNK_BYTES];
    for (long left = bytes; left > 0; left -= chunk.length) {
      refill.accept(chunk);
      out.write(chunk, 0, (int) Math.min(left, chunk.length));
    }
  }

  /** Writes exactly so many bytes of ASCII lines. The last line is cut short to fit. */
  static void lines(long bytes, OutputStream out, Consumer<StringBuilder> appendLine)
      throws IOException {
    StringBuilder text = new StringBuilder();
    for (long left = bytes; left > 0; left -= text.length()) {
      text.setLength(0);
      while (text.length() < Math.min(left, CHUNK_BYTES)) {
        appendLine.accept(text);
        text.append('\n');
      }
      if (text.length() > left) {
        text.setLength((int) left - 1);
        text.append('\n');
      }
      out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
    }
  }
}
