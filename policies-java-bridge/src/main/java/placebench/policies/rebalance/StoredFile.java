package placebench.policies.rebalance;

import java.util.List;
import placebench.policy.FileRecord;

/** A file as it is stored now. Without record offsets it has no records. */
public record StoredFile(
    String path, int factor, long blockSize, List<StoredBlock> blocks, List<FileRecord> records) {

  List<StoredBlock> blocksOf(FileRecord record) {
    long last = record.offset() + record.length() - 1;
    return blocks.subList((int) (record.offset() / blockSize), (int) (last / blockSize) + 1);
  }
}
