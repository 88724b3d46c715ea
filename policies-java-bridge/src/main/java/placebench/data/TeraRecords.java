package placebench.data;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** The sort benchmark's record shape: a random 10-byte key, then the row's number and filler. */
public final class TeraRecords implements Generator {
  public static final int RECORD_BYTES = 100;
  public static final int KEY_BYTES = 10;

  TeraRecords() {}

  @Override
  public void write(Part part, OutputStream out) throws IOException {
    byte[] record = new byte[RECORD_BYTES];
    ByteBuffer fields = ByteBuffer.wrap(record);
    long firstRow = part.firstByte() / RECORD_BYTES;
    for (long i = 0; i < part.bytes() / RECORD_BYTES; i++) {
      part.random().nextBytes(record);
      fields.putLong(KEY_BYTES, firstRow + i);
      out.write(record);
    }
  }
}
