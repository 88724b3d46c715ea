package placebench.agent;

import java.util.List;

/**
 * A package's ops. The agent finds each that {@code META-INF/services} lists, and so imports none
 * of the packages that import it.
 */
public interface Ops {
  List<Op<?, ?>> all();
}
