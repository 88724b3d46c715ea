package placebench.policy;

import java.util.Random;

/** What a policy's constructor is given. */
public interface Context {
  /** Returns an option as it was written, or {@code otherwise} if it is not set. */
  String text(String option, String otherwise);

  /** Returns a numeric option, or {@code otherwise} if it is not set. */
  double number(String option, double otherwise);

  /** Returns a source of randomness that follows the trial's seed. */
  Random random();
}
