package placebench.jobs.check;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class MeanMassCheckTest extends CheckTest {
  /** Two particles in cell 0, one that no record covers, and one in cell (4, 0, 7). */
  private void check(String output) throws Exception {
    ByteBuffer particles = ByteBuffer.allocate(128);
    particles.putFloat(24, 1).putFloat(32 + 24, 2).putFloat(64 + 24, 99);
    particles.putFloat(96, 0.5f).putFloat(96 + 8, -0.1f).putFloat(96 + 24, 5);
    files.write("in.offsets/f", "0 64\n96 32\n");
    files.write("out/part-r-00000", output);
    MeanMassCheck.check(FS, List.of(files.write("in/f", particles.array())), files.path("out"));
  }

  @Test
  void acceptsTheRightAnswer() {
    assertDoesNotThrow(() -> check("0\t2\t1.5\n263\t1\t5.0\n"));
  }

  @Test
  void catchesWrongAnswers() {
    assertCaught("2 particles of mean mass 1.5", () -> check("0\t2\t1.5001\n263\t1\t5.0\n"));
    assertCaught("2 particles of mean mass 1.5", () -> check("0\t4\t1.5\n263\t1\t5.0\n"));
    assertCaught("lacks 1 cells", () -> check("0\t2\t1.5\n"));
    assertCaught("repeated", () -> check("0\t2\t1.5\n0\t2\t1.5\n263\t1\t5.0\n"));
  }
}
