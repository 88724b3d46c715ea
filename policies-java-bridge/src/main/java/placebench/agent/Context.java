package placebench.agent;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.HdfsConfiguration;

/** The cluster, as an op reaches it. */
public final class Context {
  private final Configuration conf = new HdfsConfiguration();

  /** Returns a copy of the cluster's configuration, free to change. */
  public Configuration conf() {
    return new Configuration(conf);
  }

  /** Returns the shared HDFS client, which must not be closed. */
  public DistributedFileSystem hdfs() throws IOException {
    return (DistributedFileSystem) FileSystem.get(conf);
  }
}
