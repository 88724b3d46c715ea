package placebench.records;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;

/** One record, and the host to read each of its blocks from, if those have been chosen. */
public final class RecordSplit extends FileSplit {
  private String[] sources = {};

  /** Hadoop makes one this way before it reads its fields. */
  public RecordSplit() {}

  RecordSplit(Path file, long offset, long length, List<String> hosts, List<String> sources) {
    super(file, offset, length, hosts.toArray(String[]::new));
    this.sources = sources.toArray(String[]::new);
  }

  List<String> sources() {
    return List.of(sources);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    super.write(out);
    WritableUtils.writeStringArray(out, sources);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    super.readFields(in);
    sources = WritableUtils.readStringArray(in);
  }
}
