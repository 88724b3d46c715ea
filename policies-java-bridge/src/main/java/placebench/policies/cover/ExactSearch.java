package placebench.policies.cover;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/**
 * Finds a cheapest cover by branch and bound. A branch opens a source, paying its latency, or
 * closes it. The bound is a solution of the dual linear program, raised one block at a time.
 */
final class ExactSearch {
  private enum State {
    UNDECIDED,
    OPEN,
    CLOSED
  }

  private final int[][] holders;
  private final Price[] prices;
  private final State[] states;
  private long branchesLeft;
  private double leastCost = Double.POSITIVE_INFINITY;
  private int[] best;

  ExactSearch(int[][] holders, Price[] prices, long branches) {
    this.prices = prices;
    this.holders = Arrays.stream(holders).map(this::cheapestFirst).toArray(int[][]::new);
    branchesLeft = branches;
    states = new State[prices.length];
    Arrays.setAll(states, source -> prices[source].latency() == 0 ? State.OPEN : State.UNDECIDED);
  }

  /** Returns each block's source, or nothing if the branches ran out. */
  Optional<int[]> solve() {
    search(0);
    return branchesLeft < 0 ? Optional.empty() : Optional.of(best);
  }

  private int[] cheapestFirst(int[] sources) {
    return Arrays.stream(sources)
        .boxed()
        .sorted(Comparator.comparingDouble(source -> prices[source].perBlock()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private void search(double latencies) {
    if (--branchesLeft < 0) {
      return;
    }
    double[] urgency = new double[prices.length];
    double bound = latencies + bound(urgency);
    if (bound >= leastCost) {
      return;
    }
    int source = mostUrgent(urgency);
    if (source < 0) {
      leastCost = bound;
      best = Arrays.stream(holders).mapToInt(this::cheapestOpen).toArray();
      return;
    }
    states[source] = State.OPEN;
    search(latencies + prices[source].latency());
    states[source] = State.CLOSED;
    search(latencies);
    states[source] = State.UNDECIDED;
  }

  /**
   * Returns the least that the blocks can still cost, which is what they do cost once no source has
   * any urgency. Blocks with few choices go first, as they raise the bound most.
   */
  private double bound(double[] urgency) {
    double[] unpaid = new double[prices.length];
    Arrays.setAll(unpaid, s -> states[s] == State.OPEN ? 0 : prices[s].latency());
    int[] choices = new int[holders.length];
    int most = 0;
    for (int block = 0; block < holders.length; block++) {
      choices[block] = weigh(holders[block], urgency);
      most = Math.max(most, choices[block]);
    }
    double total = 0;
    for (int count = 0; count <= most; count++) {
      for (int block = 0; block < holders.length; block++) {
        if (choices[block] == count) {
          total += charge(holders[block], unpaid);
        }
      }
    }
    return total;
  }

  /** Counts the undecided sources that would serve a block for less than any open one. */
  private int weigh(int[] sources, double[] urgency) {
    int open = cheapestOpen(sources);
    double paying = open < 0 ? Double.POSITIVE_INFINITY : prices[open].perBlock();
    int count = 0;
    for (int source : sources) {
      count += improves(source, paying) ? 1 : 0;
    }
    for (int source : sources) {
      if (improves(source, paying)) {
        urgency[source] += count == 1 ? holders.length : 1.0 / (count * count);
      }
    }
    return count;
  }

  private boolean improves(int source, double paying) {
    return states[source] == State.UNDECIDED && prices[source].perBlock() < paying;
  }

  /** Charges a block its cheapest offer, which goes toward the latency of each of its sources. */
  private double charge(int[] sources, double[] unpaid) {
    double charge = Double.POSITIVE_INFINITY;
    for (int source : sources) {
      if (states[source] != State.CLOSED) {
        charge = Math.min(charge, prices[source].perBlock() + unpaid[source]);
      }
    }
    for (int source : sources) {
      double paid = Math.max(0, charge - prices[source].perBlock());
      unpaid[source] = Math.max(0, unpaid[source] - paid);
    }
    return charge;
  }

  private int cheapestOpen(int[] sources) {
    for (int source : sources) {
      if (states[source] == State.OPEN) {
        return source;
      }
    }
    return -1;
  }

  private static int mostUrgent(double[] urgency) {
    int most = -1;
    for (int source = 0; source < urgency.length; source++) {
      if (urgency[source] > (most < 0 ? 0 : urgency[most])) {
        most = source;
      }
    }
    return most;
  }
}
