package placebench.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.hadoop.io.BytesWritable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import placebench.agent.Failure;
import placebench.data.Dataset;
import placebench.data.LocalFiles;

class KeySampleTest {
  @TempDir java.nio.file.Path folder;

  @Test
  void cutsRandomKeysIntoEvenParts() throws Exception {
    Dataset records = new LocalFiles(folder).generate("tera", 1, 0, 1_500_000, 0, 700, 1_500_000);
    List<BytesWritable> cuts = KeySample.cuts(LocalFiles.FS, records, 4);
    assertEquals(3, cuts.size());
    for (int i = 0; i < cuts.size(); i++) {
      assertEquals(64.0 * (i + 1), Byte.toUnsignedInt(cuts.get(i).getBytes()[0]), 5);
    }
  }

  @Test
  void neverRepeatsACut() throws Exception {
    Dataset zeros = new LocalFiles(folder).generate("dfsio", 1, 0, 10_000);
    assertEquals(1, KeySample.cuts(LocalFiles.FS, zeros, 4).size());
  }

  @Test
  void refusesAPartialRecord() throws Exception {
    Dataset ragged = new LocalFiles(folder).generate("random", 1, 0, 250);
    Failure failure = assertThrows(Failure.class, () -> KeySample.cuts(LocalFiles.FS, ragged, 2));
    assertTrue(failure.getMessage().contains("part-0 holds 250 bytes"));
  }
}
