package placebench.records;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import placebench.Vectors;
import placebench.policy.FileRecord;

class WholeRecordsTest {
  record File(long blockSize, long length, List<List<String>> holders, List<Case> cases) {}

  record Case(long offset, long length, boolean whole) {}

  @Test
  void recordsAreWholeWhereTheHarnessCountsThemSo() throws IOException {
    File file = Vectors.read("whole-records.json", File.class);
    assertFalse(file.cases().isEmpty());
    for (Case each : file.cases()) {
      var record = new FileRecord(each.offset(), each.length(), List.of());
      List<String> nodes =
          WholeRecords.holders(
              record, file.blockSize(), file.holders().size(), file.holders()::get);
      assertEquals(each.whole(), !nodes.isEmpty(), each.toString());
    }
  }
}
