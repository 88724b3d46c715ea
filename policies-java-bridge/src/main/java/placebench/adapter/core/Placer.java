package placebench.adapter.core;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import placebench.policy.Block;
import placebench.policy.Node;
import placebench.policy.Placement;
import placebench.policy.PlacementPolicy;

/** Asks a placement policy for a block's nodes, and lets only safe answers through. */
public final class Placer {
  /**
   * A block in need of {@code wanted} more replicas.
   *
   * @param nodes every live node, in seeded order. A {@link Roster} is not indexed anew.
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
    Roster roster = Roster.of(request.nodes());
    if (!eligible(request, roster, request.holders()).hasAtLeast(request.wanted())) {
      tally.fellBack("too few nodes could take the block");
      return Optional.empty();
    }
    Optional<List<Node>> chosen =
        guard.run(
            () -> tally.toPlace().make(request.block().path(), () -> choose(request, roster)));
    chosen.ifPresent(nodes -> count(request, nodes));
    return chosen;
  }

  private void count(Request request, List<Node> chosen) {
    tally.placed(chosen.size());
    if (request.holders().isEmpty()) {
      request.writer().ifPresent(writer -> tally.workerWrote(chosen.contains(writer)));
    }
  }

  private static Selection eligible(Request request, Roster roster, List<Node> holders) {
    long size = request.block().size();
    Set<Node> excluded = request.excluded();
    return new Selection(
        roster, node -> node.free() >= size && !excluded.contains(node) && !holders.contains(node));
  }

  private List<Node> choose(Request request, Roster roster) {
    List<Node> holders = List.copyOf(request.holders());
    for (int left = request.wanted(); left > 0; left--) {
      Selection candidates = eligible(request, roster, holders);
      if (left == 1 && Racks.spanned(holders) == 1) {
        candidates = candidates.outside(Set.of(holders.get(0).rack()));
      }
      if (request.shortfall().isPresent()) {
        candidates =
            candidates.where(
                keepingRule(request.shortfall().get(), holders, candidates.list(), left - 1)
                    ::contains);
      }
      Node choice = policy.place(new Question(request, roster, holders, candidates));
      if (!candidates.contains(choice)) {
        throw new BrokenRule(
            "placed a replica of "
                + request.block().path()
                + " on "
                + why(choice, request, holders));
      }
      holders = Stream.concat(holders.stream(), Stream.of(choice)).toList();
    }
    return holders.subList(request.holders().size(), holders.size());
  }

  /**
   * Keeps the candidates after which the spare replicas can still meet the rule, or else those that
   * come nearest. A block that fails it stays queued for copying, and holds up a decommission.
   */
  private static Set<Node> keepingRule(
      ToIntFunction<List<Node>> shortfall, List<Node> holders, List<Node> candidates, int spare) {
    NavigableMap<Integer, List<Node>> byShortfall = new TreeMap<>();
    for (Node candidate : candidates) {
      List<Node> with = new ArrayList<>(holders);
      with.add(candidate);
      byShortfall
          .computeIfAbsent(Math.max(spare, shortfall.applyAsInt(with)), unused -> new ArrayList<>())
          .add(candidate);
    }
    return Set.copyOf(byShortfall.firstEntry().getValue());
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

  private static final class Question implements Placement {
    private final Request request;
    private final Roster roster;
    private final List<Node> holders;
    private final Selection candidates;
    private final Selection preferred;

    Question(Request request, Roster roster, List<Node> holders, Selection candidates) {
      this.request = request;
      this.roster = roster;
      this.holders = holders;
      this.candidates = candidates;
      preferred = byHadoopsRule();
    }

    @Override
    public Block block() {
      return request.block();
    }

    @Override
    public List<Node> nodes() {
      return roster;
    }

    @Override
    public List<Node> holders() {
      return holders;
    }

    @Override
    public List<Node> candidates() {
      return candidates.list();
    }

    @Override
    public List<Node> preferred() {
      return preferred.list();
    }

    @Override
    public boolean prefers(Node node) {
      return preferred.contains(node);
    }

    @Override
    public boolean accepts(Node node) {
      return candidates.contains(node);
    }

    @Override
    public Node freest() {
      return roster.freest(candidates::contains);
    }

    @Override
    public Set<String> preferredRacks() {
      return preferred.racks();
    }

    @Override
    public List<Node> packetsPerSecondAtLeast(double least) {
      return roster.packetsPerSecondAtLeast(least);
    }

    private Selection byHadoopsRule() {
      if (holders.isEmpty()) {
        return request
            .writer()
            .filter(candidates::contains)
            .map(writer -> candidates.within(writer.rack()).where(node -> node == writer))
            .orElse(candidates);
      }
      if (holders.size() <= 2) {
        if (Racks.spanned(holders) == 1) {
          return candidates.outside(Set.of(holders.get(0).rack()));
        }
        // The third replica joins the second in a new block, but the source in a copied one.
        Node mate =
            request.holders().isEmpty() ? holders.get(1) : request.writer().orElse(holders.get(0));
        return candidates.within(mate.rack());
      }
      int replicas = request.holders().size() + request.wanted();
      int mostInRack = (replicas - 1) / roster.racks().size() + 2;
      return candidates.outside(
          holders.stream()
              .filter(node -> holders.stream().filter(Racks.with(node)).count() >= mostInRack)
              .map(Node::rack)
              .collect(Collectors.toSet()));
    }
  }
}
