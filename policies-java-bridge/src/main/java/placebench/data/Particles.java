package placebench.data;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;

/**
 * Particles in a unit box, big-endian: three floats of position, three of velocity, a float of mass
 * and an int tag. Mass grows toward one corner, so that no two cells have the same mean.
 */
public final class Particles implements Generator {
  public static final int BYTES = 32;
  public static final int MASS_AT = 24;

  private int tag;

  Particles() {}

  @Override
  public void write(Part part, OutputStream out) throws IOException {
    Generator.chunks(part.bytes(), out, chunk -> fill(ByteBuffer.wrap(chunk), part.random()));
  }

  private void fill(ByteBuffer chunk, SplittableRandom random) {
    while (chunk.hasRemaining()) {
      float x = random.nextFloat();
      float y = random.nextFloat();
      float z = random.nextFloat();
      chunk.putFloat(x).putFloat(y).putFloat(z);
      for (int axis = 0; axis < 3; axis++) {
        chunk.putFloat(2 * random.nextFloat() - 1);
      }
      chunk.putFloat(1 + x + 2 * y + 4 * z + random.nextFloat()).putInt(tag++);
    }
  }
}
