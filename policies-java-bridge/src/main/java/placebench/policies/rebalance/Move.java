package placebench.policies.rebalance;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One replica's change of node. */
public record Move(Machine from, Machine to) {

  /**
   * Returns the moves from one set of holders to another, in an order in which none lessens the
   * block's racks: the NameNode would delete some other replica than the one moved. There may be no
   * such order.
   */
  public static Optional<List<Move>> between(List<Machine> holders, List<Machine> wanted) {
    List<Move> moves = new ArrayList<>();
    List<Machine> now = holders;
    while (!now.containsAll(wanted)) {
      Optional<Move> move = gentlest(now, wanted);
      if (move.isEmpty()) {
        return Optional.empty();
      }
      moves.add(move.get());
      now = move.get().applyTo(now);
    }
    return Optional.of(moves);
  }

  private static Optional<Move> gentlest(List<Machine> now, List<Machine> wanted) {
    List<Machine> arriving = wanted.stream().filter(to -> !now.contains(to)).toList();
    return now.stream()
        .filter(from -> !wanted.contains(from))
        .flatMap(from -> arriving.stream().map(to -> new Move(from, to)))
        .filter(move -> move.keepsRacks(now))
        .min(
            Comparator.comparing((Move move) -> !move.from.rack().equals(move.to.rack()))
                .thenComparingLong(move -> racks(move.applyTo(now))));
  }

  List<Machine> applyTo(List<Machine> holders) {
    return holders.stream().map(holder -> holder.equals(from) ? to : holder).toList();
  }

  boolean keepsRacks(List<Machine> holders) {
    return racks(applyTo(holders)) >= racks(holders);
  }

  static long racks(Collection<Machine> machines) {
    return machines.stream().map(Machine::rack).distinct().count();
  }
}
