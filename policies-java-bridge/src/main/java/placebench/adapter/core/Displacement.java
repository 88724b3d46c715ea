package placebench.adapter.core;

import java.util.Arrays;
import java.util.Optional;

/**
 * Why Hadoop made a choice that the policy would have made, and did not decline. The layout is then
 * not the policy's, so a trial must fail.
 */
public enum Displacement {
  HINTED(
      "the client asked for particular nodes or racks",
      "let the job write without favoured nodes or NO_LOCAL_RACK"),
  MIXED_POLICY("the file's storage policy mixes storage types", "keep the default storage policy"),
  MIXED_REPLICAS("the replicas were on several storage types", "keep the default storage policy"),
  UNIDENTIFIED("the block could not be identified", "this is a fault in placebench's adapter"),
  NO_SLOTS("neither YARN nor placebench.slots lists any node", "leave placebench.slots as it is"),
  NO_LOAD("no DataNode reports its network load", "see that the DataNodes run PacketReporter");

  private final String reason;
  private final String remedy;

  Displacement(String reason, String remedy) {
    this.reason = reason;
    this.remedy = remedy;
  }

  /** Returns the words under which such blocks are counted. */
  public String reason() {
    return reason;
  }

  String remedy() {
    return remedy;
  }

  static Optional<Displacement> of(String reason) {
    return Arrays.stream(values()).filter(known -> known.reason.equals(reason)).findAny();
  }
}
