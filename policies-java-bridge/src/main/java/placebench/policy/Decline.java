package placebench.policy;

/**
 * Thrown by a policy to leave a block to Hadoop. It is no fault: it is counted as a fallback under
 * its reason, which should therefore be a fixed phrase.
 */
public final class Decline extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Decline(String reason) {
    super(reason, null, false, false);
  }
}
