package placebench.jobs;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.map.TokenCounterMapper;
import org.apache.hadoop.mapreduce.lib.reduce.IntSumReducer;
import placebench.agent.Failure;
import placebench.jobs.check.WordCountCheck;

/** Counts words with Hadoop's library mapper and reducer. */
final class WordCount implements Workload {
  private final Spec spec;
  private final Job job;

  WordCount(Configuration conf, Spec spec) throws IOException {
    this.spec = spec;
    job = spec.job(conf, "wordcount", spec.output());
    job.setMapperClass(TokenCounterMapper.class);
    job.setCombinerClass(IntSumReducer.class);
    job.setReducerClass(IntSumReducer.class);
    job.setNumReduceTasks(spec.reducers());
    job.setOutputKeyClass(Text.class);
    job.setOutputValueClass(IntWritable.class);
  }

  @Override
  public void run(Applications applications) throws Exception {
    applications.run(job);
  }

  @Override
  public void check(FileSystem fs) throws IOException, Failure {
    WordCountCheck.check(fs, spec.dataset().paths(), spec.output());
  }
}
