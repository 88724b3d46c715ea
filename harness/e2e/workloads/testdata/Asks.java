import java.io.IOException;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configured;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.util.Tool;
import org.apache.hadoop.util.ToolRunner;

/**
 * A user's job that takes Hadoop's generic options. Each line of its input asks what a task sees: a
 * property, a file in its folder, the class-data archive, or which jar a class comes from.
 */
public class Asks extends Configured implements Tool {
  public static class Answer extends Mapper<LongWritable, Text, Text, NullWritable> {
    @Override
    protected void map(LongWritable offset, Text line, Context context)
        throws IOException, InterruptedException {
      String[] words = line.toString().split(" ", 2);
      String answer =
          switch (words[0]) {
            case "property" -> context.getConfiguration().get(words[1]);
            case "file" -> Files.readString(java.nio.file.Path.of(words[1]));
            case "archive" -> "" + System.getProperty("java.vm.info").contains("sharing");
            default -> jarOf(context.getConfiguration().getClassByNameOrNull(words[1]));
          };
      context.write(new Text(answer), NullWritable.get());
    }

    private static String jarOf(Class<?> type) {
      return new Path(type.getProtectionDomain().getCodeSource().getLocation().getPath()).getName();
    }
  }

  @Override
  public int run(String[] args) throws Exception {
    Job job = Job.getInstance(getConf(), "asks");
    job.setJarByClass(Asks.class);
    job.setMapperClass(Answer.class);
    job.setNumReduceTasks(0);
    FileInputFormat.addInputPath(job, new Path(args[0]));
    FileOutputFormat.setOutputPath(job, new Path(args[1]));
    return job.waitForCompletion(false) ? 0 : 1;
  }

  public static void main(String[] args) throws Exception {
    System.exit(ToolRunner.run(new Asks(), args));
  }
}
