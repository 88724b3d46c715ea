package placebench.jobs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.ArrayPrimitiveWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import placebench.agent.Failure;
import placebench.data.Particles;
import placebench.jobs.check.MeanMassCheck;
import placebench.records.RecordInputFormat;

/** Gives the number and the mean mass of the particles in each cell of a periodic grid. */
final class MeanMass implements Workload {
  private static final int SIDE = MeanMassCheck.SIDE;

  private final Spec spec;
  private final Job job;

  MeanMass(Configuration conf, Spec spec) throws IOException {
    this.spec = spec;
    job = spec.job(conf, "mean mass", spec.output());
    job.setInputFormatClass(RecordInputFormat.class);
    job.setMapperClass(Sum.class);
    job.setMapOutputValueClass(ArrayPrimitiveWritable.class);
    job.setReducerClass(Mean.class);
    job.setNumReduceTasks(1);
    job.setOutputKeyClass(IntWritable.class);
    job.setOutputValueClass(Text.class);
  }

  @Override
  public void run(Applications applications) throws Exception {
    applications.run(job);
  }

  @Override
  public void check(FileSystem fs) throws IOException, Failure {
    MeanMassCheck.check(fs, spec.dataset().paths(), spec.output());
  }

  /** Emits each cell's count and total mass, for one record. */
  static final class Sum
      extends Mapper<LongWritable, InputStream, IntWritable, ArrayPrimitiveWritable> {
    @Override
    protected void map(LongWritable offset, InputStream record, Context context)
        throws IOException, InterruptedException {
      double[][] cells = new double[SIDE * SIDE * SIDE][2];
      ByteBuffer particle = ByteBuffer.allocate(Particles.BYTES);
      while (record.readNBytes(particle.array(), 0, Particles.BYTES) == Particles.BYTES) {
        int cell = 0;
        for (int axis = 0; axis < 3; axis++) {
          long slab = (long) Math.floor(particle.getFloat(axis * Float.BYTES) * (double) SIDE);
          cell = cell * SIDE + Math.floorMod(slab, SIDE);
        }
        cells[cell][0]++;
        cells[cell][1] += particle.getFloat(Particles.MASS_AT);
      }
      for (int cell = 0; cell < cells.length; cell++) {
        if (cells[cell][0] > 0) {
          context.write(new IntWritable(cell), new ArrayPrimitiveWritable(cells[cell]));
        }
      }
    }
  }

  static final class Mean extends Reducer<IntWritable, ArrayPrimitiveWritable, IntWritable, Text> {
    @Override
    protected void reduce(IntWritable cell, Iterable<ArrayPrimitiveWritable> parts, Context context)
        throws IOException, InterruptedException {
      long count = 0;
      double mass = 0;
      for (ArrayPrimitiveWritable part : parts) {
        double[] sums = (double[]) part.get();
        count += (long) sums[0];
        mass += sums[1];
      }
      context.write(cell, new Text(count + "\t" + mass / count));
    }
  }
}
