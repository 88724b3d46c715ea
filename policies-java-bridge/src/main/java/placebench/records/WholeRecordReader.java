package placebench.records;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.SteeredInputStream;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/** Streams a split's one record, which may be larger than a task's memory. */
final class WholeRecordReader extends RecordReader<LongWritable, InputStream> {
  private static final int BUFFER_BYTES = 4 << 20;

  private RecordSplit split;
  private TaskAttemptContext task;
  private SteeredInputStream file;
  private InputStream record;
  private volatile long done;

  @Override
  public void initialize(InputSplit input, TaskAttemptContext context) throws IOException {
    split = (RecordSplit) input;
    task = context;
    var hdfs = (DistributedFileSystem) split.getPath().getFileSystem(context.getConfiguration());
    file =
        new SteeredInputStream(
            hdfs.getClient(), split.getPath().toUri().getPath(), split.getStart(), split.sources());
  }

  @Override
  public boolean nextKeyValue() {
    if (record != null) {
      return false;
    }
    record = new BufferedInputStream(new Bytes(), BUFFER_BYTES);
    return true;
  }

  @Override
  public LongWritable getCurrentKey() {
    return new LongWritable(split.getStart());
  }

  @Override
  public InputStream getCurrentValue() {
    return record;
  }

  @Override
  public float getProgress() {
    return (float) done / split.getLength();
  }

  @Override
  public void close() {
    IOUtils.closeStream(file);
  }

  /**
   * Reads by position. A sequential read asks for the rest of the block, so a DataNode would send
   * bytes past the record, and count none of them when the reader hangs up.
   */
  private final class Bytes extends InputStream {
    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      Objects.checkFromIndexSize(offset, length, buffer.length);
      if (done == split.getLength()) {
        return -1;
      }
      int wanted = (int) Math.min(length, split.getLength() - done);
      int read = file.read(split.getStart() + done, buffer, offset, wanted);
      done += Math.max(0, read);
      task.progress();
      return read;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }
  }
}
