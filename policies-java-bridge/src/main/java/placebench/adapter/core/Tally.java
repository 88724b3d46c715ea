package placebench.adapter.core;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import placebench.blame.Stacks;

/** The proof that a policy ran: what it decided, what it left to Hadoop, and its first fault. */
public final class Tally {
  /** Bounds the memory taken by a policy whose every reason is different. */
  private static final int MAX_REASONS = 50;

  /** How often one reason left a block to Hadoop. */
  public record Fallback(String reason, long count) {}

  /**
   * Placements and deletions count replicas. Local and remote count the new blocks that a worker
   * wrote, by whether that worker got a replica.
   */
  public record Decisions(
      long placements,
      long deletions,
      long local,
      long remote,
      double seconds,
      List<Fallback> fallbacks) {}

  /** What a policy did wrong, with its stack. Both are empty if it did nothing wrong. */
  public record Fault(String cause, String log) {
    public static final Fault NONE = new Fault("", "");
  }

  private final Map<String, Long> fallbacks = new TreeMap<>();
  private final Offers toPlace = new Offers();
  private final Offers toDelete = new Offers();
  private long placements;
  private long deletions;
  private long local;
  private long remote;
  private long nanos;
  private Fault fault = Fault.NONE;
  private Fault displacement = Fault.NONE;

  public Offers toPlace() {
    return toPlace;
  }

  public Offers toDelete() {
    return toDelete;
  }

  synchronized void placed(int replicas) {
    placements += replicas;
  }

  synchronized void workerWrote(boolean keptReplica) {
    if (keptReplica) {
      local++;
    } else {
      remote++;
    }
  }

  synchronized void deleted(int replicas) {
    deletions += replicas;
  }

  public synchronized void spent(long nanoseconds) {
    nanos += nanoseconds;
  }

  public synchronized void fellBack(String reason) {
    boolean fits = fallbacks.size() < MAX_REASONS || fallbacks.containsKey(reason);
    fallbacks.merge(fits ? reason : "other reasons", 1L, Long::sum);
    Displacement.of(reason).ifPresent(known -> displaced(reason, known.remedy()));
  }

  /** Records that Hadoop took a choice from the policy. Only the first is kept. */
  public synchronized void displaced(String reason, String remedy) {
    if (displacement.equals(Fault.NONE)) {
      displacement =
          new Fault("Hadoop decided in the policy's place, because " + reason + "; " + remedy, "");
    }
  }

  /** Records a fault. Only the first is kept, since later ones mostly follow from it. */
  public synchronized void failed(String cause, Throwable evidence) {
    if (fault.equals(Fault.NONE)) {
      StringWriter stack = new StringWriter();
      evidence.printStackTrace(new PrintWriter(stack));
      fault = new Fault(cause + Stacks.where(stack.toString()), stack.toString());
    }
  }

  public synchronized Decisions decisions() {
    List<Fallback> reasons =
        fallbacks.entrySet().stream().map(e -> new Fallback(e.getKey(), e.getValue())).toList();
    return new Decisions(placements, deletions, local, remote, nanos / 1e9, reasons);
  }

  /** Returns why the layout is not the policy's own: its mistake, or else its displacement. */
  public synchronized Fault fault() {
    return fault.equals(Fault.NONE) ? displacement : fault;
  }
}
