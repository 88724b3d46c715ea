import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/**
 * A user's job that copies lines. Its arguments are the input, the output, and how to behave: copy,
 * throw, hang or local. It exits with 0 whatever becomes of the job, as careless drivers do.
 */
public class Lines extends Mapper<LongWritable, Text, Text, NullWritable> {
  @Override
  protected void map(LongWritable offset, Text line, Context context)
      throws IOException, InterruptedException {
    String behaviour = context.getConfiguration().get("behaviour");
    System.err.println("the task was told to " + behaviour);
    if (behaviour.equals("throw")) {
      throw new IOException("no good: " + line);
    }
    if (behaviour.equals("hang")) {
      Thread.sleep(Long.MAX_VALUE);
    }
    context.write(line, NullWritable.get());
  }

  public static void main(String[] args) throws Exception {
    Configuration conf = new Configuration();
    conf.set("behaviour", args[2]);
    conf.setInt("mapreduce.map.maxattempts", 1);
    if (args[2].equals("local")) {
      conf.set("mapreduce.framework.name", "local");
    }
    Job job = Job.getInstance(conf, "lines");
    job.setJarByClass(Lines.class);
    job.setMapperClass(Lines.class);
    job.setNumReduceTasks(0);
    FileInputFormat.addInputPath(job, new Path(args[0]));
    FileOutputFormat.setOutputPath(job, new Path(args[1]));
    job.waitForCompletion(false);
    System.exit(0);
  }
}
