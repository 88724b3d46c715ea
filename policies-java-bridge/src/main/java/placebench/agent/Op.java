package placebench.agent;

/**
 * One thing that the harness can ask of the agent. Arguments and results are records, whose
 * components keep their camelCase names in JSON.
 */
public record Op<A, R>(String name, Class<A> arguments, Body<A, R> body) {

  /** The work of an op. It may run beside other ops. */
  @FunctionalInterface
  public interface Body<A, R> {
    R run(Context context, A arguments) throws Exception;
  }

  /** The arguments or result of an op that has none. */
  public record None() {}
}
