package placebench.policies.rebalance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import placebench.policy.Context;

/**
 * Smart data placement (Bakni and Assayad, 2025): HABR sets the factors, and the hottest blocks
 * move to the best of DCA's virtual racks.
 */
public final class Sdps implements Rebalancer {
  private final boolean ranked;
  private final int rackCount;
  private final long seed;

  public Sdps(Context context) {
    ranked = context.text("spread", "tiers").equals("ranked");
    rackCount = (int) context.number("racks", 0);
    seed = context.random().nextLong();
  }

  @Override
  public Map<String, Integer> factors(Snapshot now) {
    return new Habr().factors(now);
  }

  @Override
  public List<List<Machine>> virtualRacks(Snapshot now) {
    return Dca.virtualRacks(now.machines(), rackCount, seed);
  }

  @Override
  public Map<Long, List<Machine>> holders(Snapshot now) {
    Map<Long, List<Machine>> plan = new HashMap<>();
    if (Habr.grades(now).isEmpty()) {
      return plan;
    }
    List<List<Machine>> racks = virtualRacks(now);
    List<Machine> ranking = new ArrayList<>(racks.stream().flatMap(List::stream).toList());
    List<List<Machine>> turns = racks.stream().<List<Machine>>map(ArrayList::new).toList();
    Map<Machine, Long> room = roomWithoutTheData(now);
    Comparator<StoredBlock> byHeat = Comparator.comparingDouble(Habr::heat);
    for (StoredBlock block : now.blocks().stream().sorted(byHeat.reversed()).toList()) {
      // "ranked" is the paper's prose, and "tiers" its Algorithm 1.
      List<Machine> order = ranked ? ranking : turns.stream().flatMap(List::stream).toList();
      List<Machine> chosen = bestWithinReach(block, order, room);
      for (Machine machine : chosen) {
        room.merge(machine, -block.size(), Long::sum);
        turns.stream().filter(rack -> rack.contains(machine)).forEach(r -> toBack(r, machine));
      }
      Collections.rotate(ranking, -1);
      plan.put(block.id(), chosen);
    }
    return plan;
  }

  /** A DataNode takes no replica without room for a whole block, and checksums take room too. */
  private static Map<Machine, Long> roomWithoutTheData(Snapshot now) {
    long blockSize = now.files().stream().mapToLong(StoredFile::blockSize).max().orElse(0);
    Map<Machine, Long> room = new HashMap<>();
    now.machines().forEach(m -> room.put(m, m.free() - blockSize - m.disk() / 64));
    for (StoredBlock block : now.blocks()) {
      block.holders().forEach(holder -> room.merge(holder, block.size(), Long::sum));
    }
    return room;
  }

  /** A way to the best nodes may lead through more racks, which the block then has to keep. */
  private static List<Machine> bestWithinReach(
      StoredBlock block, List<Machine> order, Map<Machine, Long> room) {
    List<Machine> holders = block.holders();
    List<Machine> open = order.stream().filter(m -> room.get(m) >= block.size()).toList();
    return LongStream.rangeClosed(Move.racks(holders), holders.size())
        .mapToObj(racks -> first(open, holders.size(), racks))
        .filter(chosen -> chosen.size() == holders.size())
        .filter(chosen -> Move.between(holders, chosen).isPresent())
        .findFirst()
        .orElse(holders);
  }

  /** Takes nodes in order, but for any that would leave too few places for so many racks. */
  private static List<Machine> first(List<Machine> order, int count, long racks) {
    List<Machine> chosen = new ArrayList<>();
    for (int i = 0; i < order.size() && chosen.size() < count; i++) {
      chosen.add(order.get(i));
      if (chosen.size() - Move.racks(chosen) > count - racks) {
        chosen.remove(order.get(i));
      }
    }
    return chosen;
  }

  private static void toBack(List<Machine> rack, Machine machine) {
    rack.remove(machine);
    rack.add(machine);
  }
}
