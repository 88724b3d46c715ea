package leaks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.map.TokenCounterMapper;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.reduce.IntSumReducer;

/** Runs so many word counts, so many at once. They bring no jar, and so are resident. */
public final class ManyJobs {
  private static final int MAPS = 4;

  public static void main(String[] args) throws Exception {
    // Jobs made from one JobConf would share its credentials, which are not safe across threads.
    Configuration conf = new Configuration();
    FileSystem fs = FileSystem.get(conf);
    Path folder = new Path("/many-jobs");
    Path input = new Path(folder, "input");
    for (int i = 0; i < MAPS; i++) {
      try (var out = fs.create(new Path(input, "part-" + i))) {
        out.writeBytes("rack block rack\n");
      }
    }
    List<Callable<Void>> jobs = new ArrayList<>();
    for (int i = 0; i < Integer.parseInt(args[0]); i++) {
      Path output = new Path(folder, "output-" + i);
      jobs.add(() -> count(conf, input, output));
    }
    ExecutorService pool = Executors.newFixedThreadPool(Integer.parseInt(args[1]));
    try {
      for (Future<Void> ended : pool.invokeAll(jobs)) {
        ended.get();
      }
    } finally {
      pool.shutdown();
    }
    fs.delete(folder, true);
  }

  private static Void count(Configuration conf, Path input, Path output) throws Exception {
    Job job = Job.getInstance(conf);
    job.setSpeculativeExecution(false);
    job.setMaxMapAttempts(1);
    job.setMaxReduceAttempts(1);
    FileInputFormat.setInputPaths(job, input);
    FileOutputFormat.setOutputPath(job, output);
    job.setMapperClass(TokenCounterMapper.class);
    job.setReducerClass(IntSumReducer.class);
    job.setOutputKeyClass(Text.class);
    job.setOutputValueClass(IntWritable.class);
    if (!job.waitForCompletion(false)) {
      throw new IllegalStateException(job.getStatus().getFailureInfo());
    }
    try (var in = FileSystem.get(conf).open(new Path(output, "part-r-00000"))) {
      String answer = new String(in.readAllBytes(), "UTF-8");
      if (!answer.equals("block\t" + MAPS + "\nrack\t" + 2 * MAPS + "\n")) {
        throw new IllegalStateException(job.getJobID() + " counted " + answer);
      }
    }
    return null;
  }
}
