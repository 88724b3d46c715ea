package placebench.adapter.core;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import placebench.policy.Block;
import placebench.policy.FileRecord;

/** A block of a file that has record offsets, as plain values. */
public record RecordBlock(
    String path,
    long fileId,
    OptionalInt index,
    OptionalLong offset,
    long size,
    int replication,
    List<FileRecord> records)
    implements Block {

  public RecordBlock(Block b, List<FileRecord> records) {
    this(b.path(), b.fileId(), b.index(), b.offset(), b.size(), b.replication(), records);
  }
}
