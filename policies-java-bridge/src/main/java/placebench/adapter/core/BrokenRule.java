package placebench.adapter.core;

/** A policy's choice that may not be carried out. The message completes "the policy ...". */
final class BrokenRule extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BrokenRule(String message) {
    super(message);
  }
}
