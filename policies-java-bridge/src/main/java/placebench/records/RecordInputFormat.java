package placebench.records;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.net.NodeBase;
import placebench.policies.cover.Price;
import placebench.policies.cover.Wscs;
import placebench.policy.FileRecord;

/**
 * Gives each record to one map, as its offset and a stream of its bytes. Under {@code
 * placebench.scheduling=wscs}, WSCS chooses the map's node and its sources. Otherwise the map
 * belongs with the record's first block, as a split of Hadoop's own does.
 */
public final class RecordInputFormat extends FileInputFormat<LongWritable, InputStream> {
  private static final double DEFAULT_LATENCY = 0.1;
  private static final double DEFAULT_CROSS_RACK = 3;

  private record Host(String name, String rack) {}

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    Configuration conf = job.getConfiguration();
    boolean scheduled = conf.getTrimmed("placebench.scheduling", "").equals("wscs");
    Wscs<Host> wscs = new Wscs<>(distance(conf));
    List<InputSplit> splits = new ArrayList<>();
    for (FileStatus file : listStatus(job)) {
      Path path = file.getPath();
      FileSystem fs = path.getFileSystem(conf);
      for (FileRecord record : records(fs, file)) {
        List<List<Host>> blocks = holders(fs, file, record);
        List<Host> hosts = blocks.get(0);
        List<Host> sources = List.of();
        if (scheduled) {
          Wscs.Assignment<Host> assignment = wscs.assign(blocks);
          hosts = List.of(assignment.primary());
          sources = assignment.sources();
        }
        splits.add(
            new RecordSplit(path, record.offset(), record.length(), names(hosts), names(sources)));
      }
    }
    return splits;
  }

  @Override
  public RecordReader<LongWritable, InputStream> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new WholeRecordReader();
  }

  /** Prices are in the time that a block takes within a rack. */
  private static Wscs.Distance<Host> distance(Configuration conf) {
    double latency = conf.getDouble("placebench.option.latency", DEFAULT_LATENCY);
    double across = conf.getDouble("placebench.option.cross_rack", DEFAULT_CROSS_RACK);
    return (primary, source) ->
        primary.rack().equals(source.rack())
            ? new Price(latency, 1)
            : new Price(latency * across, across);
  }

  private static List<FileRecord> records(FileSystem fs, FileStatus file) throws IOException {
    String path = file.getPath().toUri().getPath();
    List<FileRecord> records = Offsets.of(fs, path).records();
    if (records.isEmpty() && file.getLen() > 0) {
      throw new IOException(path + " has no record offsets in " + Offsets.pathOf(path));
    }
    if (records.stream().anyMatch(record -> record.offset() + record.length() > file.getLen())) {
      throw new IOException("the records in " + Offsets.pathOf(path) + " pass the end of " + path);
    }
    return records;
  }

  private static List<List<Host>> holders(FileSystem fs, FileStatus file, FileRecord record)
      throws IOException {
    List<List<Host>> blocks = new ArrayList<>();
    for (BlockLocation block : fs.getFileBlockLocations(file, record.offset(), record.length())) {
      List<Host> hosts = new ArrayList<>();
      for (int i = 0; i < block.getHosts().length; i++) {
        String rack = new NodeBase(block.getTopologyPaths()[i]).getNetworkLocation();
        hosts.add(new Host(block.getHosts()[i], rack));
      }
      blocks.add(hosts);
    }
    return blocks;
  }

  private static List<String> names(List<Host> hosts) {
    return hosts.stream().map(Host::name).toList();
  }
}
