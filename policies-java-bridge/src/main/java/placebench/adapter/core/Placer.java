package placebench.adapter.core;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import placebench.policy.Block;
import placebench.policy.Node;
import placebench.policy.Placement;
import placebench.policy.PlacementPolicy;

/** Asks a placement policy for a block's nodes, and lets only safe answers through. */
public final class Placer {
  /**
   * A block in need of {@code wanted} more replicas.
   *
   * @param nodes every live node, in seeded order
   * @param writer the node that the client runs on, if it runs on one, or the source of a copy
   * @param shortfall a stricter rule than two racks: how many more replicas it needs beside some
   */
  public record Request(
      Block block,
      int wanted,
      List<Node> nodes,
      List<Node> holders,
      Set<Node> excluded,
      Optional<Node> writer,
      Optional<ToIntFunction<List<Node>>> shortfall) {}

  private final PlacementPolicy policy;
  private final Guard guard;
  private final Tally tally;

  public Placer(PlacementPolicy policy, Guard guard, Tally tally) {
    this.policy = policy;
    this.guard = guard;
    this.tally = tally;
  }

  /** Returns all the wanted nodes, or nothing if the block is left to the caller's default. */
  public Optional<List<Node>> place(Request request) {
    List<Node> eligible =
        request.nodes().stream()
            .filter(node -> node.free() >= request.block().size())
            .filter(node -> !request.excluded().contains(node) && !request.holders().contains(node))
            .toList();
    if (eligible.size() < request.wanted()) {
      tally.fellBack("too few nodes could take the block");
      return Optional.empty();
    }
    Optional<List<Node>> chosen = guard.run(() -> choose(request, eligible));
    chosen.ifPresent(nodes -> tally.placed(nodes.size()));
    return chosen;
  }

  private List<Node> choose(Request request, List<Node> eligible) {
    List<Node> holders = new ArrayList<>(request.holders());
    List<Node> open = new ArrayList<>(eligible);
    for (int left = request.wanted(); left > 0; left--) {
      List<Node> candidates = List.copyOf(open);
      if (left == 1 && Racks.spanned(holders) == 1) {
        candidates = Racks.narrow(candidates, Racks.with(holders.get(0)).negate());
      }
      if (request.shortfall().isPresent()) {
        candidates = keepingRule(request.shortfall().get(), holders, candidates, left - 1);
      }
      Node choice = policy.place(new Question(request, List.copyOf(holders), candidates));
      // By identity: a policy's own Node could claim to equal anything.
      if (candidates.stream().noneMatch(node -> node == choice)) {
        throw new BrokenRule(
            "placed a replica of "
                + request.block().path()
                + " on "
                + why(choice, request, holders));
      }
      holders.add(choice);
      open.remove(choice);
    }
    return List.copyOf(holders.subList(request.holders().size(), holders.size()));
  }

  /**
   * Keeps the candidates after which the spare replicas can still meet the rule, or else those that
   * come nearest. A block that fails it stays queued for copying, and holds up a decommission.
   */
  private static List<Node> keepingRule(
      ToIntFunction<List<Node>> shortfall, List<Node> holders, List<Node> candidates, int spare) {
    NavigableMap<Integer, List<Node>> byShortfall = new TreeMap<>();
    for (Node candidate : candidates) {
      List<Node> with = new ArrayList<>(holders);
      with.add(candidate);
      byShortfall
          .computeIfAbsent(Math.max(spare, shortfall.applyAsInt(with)), unused -> new ArrayList<>())
          .add(candidate);
    }
    return List.copyOf(byShortfall.firstEntry().getValue());
  }

  private static String why(Node choice, Request request, List<Node> holders) {
    if (choice == null) {
      return "null; throw Decline to leave a block to Hadoop";
    }
    String reason =
        request.shortfall().isPresent()
            ? "would break the base policy's rule for racks"
            : "would leave the block in one rack";
    if (holders.contains(choice)) {
      reason = "already holds the block";
    } else if (!request.nodes().contains(choice)) {
      reason = "is not a live node";
    } else if (choice.free() < request.block().size()) {
      reason = "is full";
    } else if (request.excluded().contains(choice)) {
      reason = "is excluded";
    }
    return choice.name() + ", which " + reason + "; choose among candidates()";
  }

  private record Question(Request request, List<Node> holders, List<Node> candidates)
      implements Placement {
    @Override
    public Block block() {
      return request.block();
    }

    @Override
    public List<Node> nodes() {
      return List.copyOf(request.nodes());
    }

    @Override
    public List<Node> preferred() {
      return Racks.narrow(candidates, hadoopsRule());
    }

    private Predicate<Node> hadoopsRule() {
      if (holders.isEmpty()) {
        return node -> node == request.writer().orElse(null);
      }
      if (holders.size() <= 2) {
        if (Racks.spanned(holders) == 1) {
          return Racks.with(holders.get(0)).negate();
        }
        // The third replica joins the second in a new block, but the source in a copied one.
        return Racks.with(
            request.holders().isEmpty() ? holders.get(1) : request.writer().orElse(holders.get(0)));
      }
      int replicas = request.holders().size() + request.wanted();
      int mostInRack = (replicas - 1) / Racks.spanned(request.nodes()) + 2;
      return node -> holders.stream().filter(Racks.with(node)).count() < mostInRack;
    }
  }
}
