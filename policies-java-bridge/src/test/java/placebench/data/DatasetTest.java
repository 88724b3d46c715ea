package placebench.data;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import placebench.agent.Failure;

class DatasetTest {
  private LocalFiles files;
  private Dataset dataset;
  private byte[] second;

  @BeforeEach
  void generate(@TempDir java.nio.file.Path folder) throws Exception {
    files = new LocalFiles(folder);
    dataset = files.generate("random", 1, 0, 1000, 1000);
    second = LocalFiles.read(dataset.paths().get(1));
  }

  private void assertFails(String cause) {
    String message = assertThrows(Failure.class, () -> dataset.verify(LocalFiles.FS)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void findsAFlippedBit() throws Exception {
    second[999] ^= 1;
    files.write("random/part-1", second);
    assertFails("part-1 is damaged");
  }

  @Test
  void findsAShortFile() throws Exception {
    files.write("random/part-1", Arrays.copyOf(second, 999));
    assertFails("holds 999 bytes, but 1000");
  }

  @Test
  void findsAMissingFile() throws Exception {
    LocalFiles.FS.delete(dataset.paths().get(1), false);
    assertFails("part-1 is missing");
  }

  @Test
  void findsAStrayFile() throws Exception {
    files.write("random/stray", "");
    assertFails("holds 3 files, but 2");
  }
}
