package placebench.jobs;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.YarnClientProtocolProvider;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.protocol.ClientProtocol;

/**
 * Submits to YARN without a job jar. TestDFSIO and Hive always name their own jar, which every node
 * has already, and sending it over slow links would outweigh the data. Neither has a setting for
 * that, but both hand their job's configuration to this service before they submit.
 */
public final class InstalledJars extends YarnClientProtocolProvider {
  private static final String FRAMEWORK = "yarn-installed-jars";

  /** Makes jobs that derive from conf go through this provider. */
  static void use(Configuration conf) {
    conf.set(MRConfig.FRAMEWORK_NAME, FRAMEWORK);
  }

  @Override
  public ClientProtocol create(Configuration conf) throws IOException {
    if (!FRAMEWORK.equals(conf.get(MRConfig.FRAMEWORK_NAME))) {
      return null;
    }
    conf.set(MRConfig.FRAMEWORK_NAME, MRConfig.YARN_FRAMEWORK_NAME);
    conf.unset(MRJobConfig.JAR);
    return super.create(conf);
  }
}
