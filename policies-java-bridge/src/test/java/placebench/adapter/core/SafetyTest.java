package placebench.adapter.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import placebench.policies.Capacity;
import placebench.policies.Hard;
import placebench.policies.MostFree;
import placebench.policies.Nsbps;
import placebench.policies.Wbrd;
import placebench.policy.DeletionPolicy;
import placebench.policy.Node;
import placebench.policy.PlacementPolicy;

/** The rules hold on random clusters, for the built-in policies and for ones that ignore them. */
class SafetyTest {
  private static List<Node> cluster(Random random) {
    int racks = 1 + random.nextInt(4);
    List<Node> nodes = new ArrayList<>();
    for (int i = 2 + random.nextInt(11); i > 0; i--) {
      nodes.add(
          new TestNode("n" + i, "r" + random.nextInt(racks))
              .free(random.nextInt(6) * 10_000L)
              .slots(random.nextInt(4))
              .packets(random.nextInt(2000))
              .maps(random.nextInt(3)));
    }
    return nodes;
  }

  private static Node any(List<Node> nodes, Random random) {
    return nodes.get(random.nextInt(nodes.size()));
  }

  private static Placer.Request request(Random random) {
    List<Node> nodes = cluster(random);
    List<Node> holders = nodes.stream().filter(node -> random.nextInt(6) == 0).toList();
    Set<Node> excluded = Set.copyOf(nodes.stream().filter(n -> random.nextInt(6) == 0).toList());
    int wanted = 1 + random.nextInt(4);
    Optional<Node> writer = Optional.of(any(nodes, random)).filter(node -> random.nextBoolean());
    return new Placer.Request(
        Rig.block(1, holders.size() + wanted),
        wanted,
        nodes,
        holders,
        excluded,
        writer,
        Optional.empty());
  }

  private static List<Node> eligible(Placer.Request request) {
    return request.nodes().stream()
        .filter(n -> n.free() > 0 && !request.excluded().contains(n))
        .filter(n -> !request.holders().contains(n))
        .toList();
  }

  private static List<Node> joined(List<Node> some, List<Node> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  private static void assertSafe(Placer.Request request, List<Node> chosen) {
    assertEquals(request.wanted(), new HashSet<>(chosen).size());
    assertEquals(request.wanted(), chosen.size());
    assertTrue(eligible(request).containsAll(chosen));
    List<Node> all = joined(request.holders(), chosen);
    long reachable = Rig.racks(joined(request.holders(), eligible(request)));
    assertTrue(Rig.racks(all) >= Math.min(2, Math.min(all.size(), reachable)));
  }

  @Property(tries = 500, seed = "1")
  void builtInPlacementsAreSafeAndNeverFail(@ForAll long seed) {
    Options options = new Options(Map.of(), seed);
    Placer.Request request = request(options.random());
    for (PlacementPolicy policy :
        List.of(new MostFree(), new Nsbps(options), new Capacity(options))) {
      Rig rig = new Rig();
      Optional<List<Node>> chosen = rig.place(policy, request);
      assertEquals(Tally.Fault.NONE, rig.tally.fault());
      assertEquals(eligible(request).size() >= request.wanted(), chosen.isPresent());
      chosen.ifPresent(nodes -> assertSafe(request, nodes));
    }
  }

  @Property(tries = 1000, seed = "2")
  void aRecklessPlacementIsSafeOrAFault(@ForAll long seed) {
    Random random = new Options(Map.of(), seed).random();
    Placer.Request request = request(random);
    Rig rig = new Rig();
    Optional<List<Node>> chosen = rig.place(placement -> any(placement.nodes(), random), request);
    chosen.ifPresent(nodes -> assertSafe(request, nodes));
    boolean refused = chosen.isEmpty() && eligible(request).size() >= request.wanted();
    assertEquals(refused, !rig.tally.fault().equals(Tally.Fault.NONE));
    assertEquals(chosen.isEmpty() ? 0 : request.wanted(), rig.tally.decisions().placements());
  }

  @Property(tries = 500, seed = "4")
  void onlyAWorkersNewBlockCountsAsLocalOrRemote(@ForAll long seed) {
    Random random = new Options(Map.of(), seed).random();
    Placer.Request request = request(random);
    Rig rig = new Rig();
    Optional<List<Node>> chosen = rig.place(asked -> any(asked.candidates(), random), request);
    boolean counts =
        chosen.isPresent() && request.holders().isEmpty() && request.writer().isPresent();
    boolean local = counts && chosen.get().contains(request.writer().get());
    assertEquals(local ? 1 : 0, rig.tally.decisions().local());
    assertEquals(counts && !local ? 1 : 0, rig.tally.decisions().remote());
  }

  private static List<Node> remaining(List<Node> holders, List<Node> deleted) {
    assertEquals(deleted.size(), new HashSet<>(deleted).size());
    assertTrue(holders.containsAll(deleted));
    return holders.stream().filter(node -> !deleted.contains(node)).toList();
  }

  @Property(tries = 1000, seed = "3")
  void deletionKeepsTheFactorAndTwoRacks(@ForAll long seed) {
    Random random = new Options(Map.of(), seed).random();
    List<Node> holders = cluster(random);
    int keep = 1 + random.nextInt(holders.size() - 1);
    Map<Node, Integer> counts = new HashMap<>();
    holders.forEach(node -> counts.put(node, 1 + random.nextInt(20)));
    DeletionPolicy reckless = deletion -> any(holders, random);
    for (DeletionPolicy policy : List.of(new Hard(), new Wbrd(), reckless)) {
      Rig rig = new Rig();
      Optional<List<Node>> deleted = rig.delete(policy, holders, counts, keep);
      assertFalse(policy != reckless && deleted.isEmpty());
      assertEquals(deleted.isPresent(), rig.tally.fault().equals(Tally.Fault.NONE));
      if (deleted.isPresent()) {
        List<Node> left = remaining(holders, deleted.get());
        assertEquals(keep, left.size());
        assertTrue(Rig.racks(left) >= Math.min(2, Math.min(keep, Rig.racks(holders))));
      }
    }
  }

  @Property(tries = 500, seed = "4")
  void deletionKeepsAsManyRacksAsAStricterRuleWants(@ForAll long seed) {
    Random random = new Options(Map.of(), seed).random();
    List<Node> holders = cluster(random);
    int keep = 1 + random.nextInt(holders.size() - 1);
    Predicate<List<Node>> rackEach = nodes -> Rig.racks(nodes) >= keep;
    var request = new Deleter.Request(Rig.block(1, keep), holders, n -> 1, Optional.of(rackEach));
    List<Node> deleted =
        new Rig().delete(deletion -> any(deletion.candidates(), random), request).orElseThrow();
    assertEquals(Math.min(keep, Rig.racks(holders)), Rig.racks(remaining(holders, deleted)));
  }
}
