package placebench.policy;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** The block that a decision is about. */
public interface Block {
  /** Returns the file's path now. Many clients write under a temporary name and then rename. */
  String path();

  /** Returns a number that identifies the file, whatever it is renamed to. */
  long fileId();

  /** Returns the block's position in its file, from 0. Hadoop withholds it in re-replication. */
  OptionalInt index();

  /** Returns the offset in the file of the block's first byte, when the index is known. */
  OptionalLong offset();

  /** Returns the block's bytes, or the file's block size while the block is being written. */
  long size();

  /** Returns how many replicas the block is to have. */
  int replication();

  /** Returns the records with bytes in the block, in order, if the file has record offsets. */
  default List<FileRecord> records() {
    return List.of();
  }
}
