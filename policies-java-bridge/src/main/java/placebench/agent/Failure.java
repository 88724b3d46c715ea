package placebench.agent;

/** A fault whose message is fit to show as the cause of a failed trial. */
public final class Failure extends Exception {
  private static final long serialVersionUID = 1L;

  private final String log;

  public Failure(String cause) {
    this(cause, "");
  }

  public Failure(String cause, String log) {
    super(cause);
    this.log = log;
  }

  /** Returns the end of the log of the task at fault, or nothing. */
  public String log() {
    return log;
  }
}
