package placebench.data;

import io.trino.tpch.Distributions;
import io.trino.tpch.LineItem;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.TextPool;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** The TPC-H lineitem table, which the standard fixes whatever the seed. */
final class LineItems implements Generator {
  /** The standard pool takes 300 MiB. A smaller one changes only the words of l_comment. */
  private static final int COMMENT_POOL_BYTES = 1 << 20;

  private final Distributions distributions = Distributions.getDefaultDistributions();
  private final TextPool comments = new TextPool(COMMENT_POOL_BYTES, distributions);
  private final double scaleFactor;

  LineItems(double scaleFactor) {
    this.scaleFactor = scaleFactor;
  }

  @Override
  public void write(Part part, OutputStream out) throws IOException {
    for (LineItem item :
        new LineItemGenerator(
            scaleFactor, part.index() + 1, part.count(), distributions, comments)) {
      out.write(item.toLine().getBytes(StandardCharsets.US_ASCII));
      out.write('\n');
    }
  }
}
