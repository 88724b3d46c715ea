package placebench.policies;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import placebench.policy.Block;
import placebench.policy.Context;
import placebench.policy.Decline;
import placebench.policy.Deletion;
import placebench.policy.DeletionPolicy;
import placebench.policy.FileRecord;
import placebench.policy.Node;
import placebench.policy.Placement;
import placebench.policy.PlacementPolicy;

/**
 * Record-based block distribution (Xiao, Shang and Wang, 2012): keeps one replica of every block of
 * a record on one node, the record's anchor.
 */
public final class Rbbd implements PlacementPolicy, DeletionPolicy {
  private record Key(long fileId, long offset) {}

  private final Map<Key, Node> anchors = new HashMap<>();
  private final Map<Node, Long> anchoredBytes = new HashMap<>();
  private final Random random;

  public Rbbd(Context context) {
    random = context.random();
  }

  @Override
  public Node place(Placement placement) {
    Block block = placement.block();
    for (FileRecord record : neediestFirst(block)) {
      Node anchor = anchors.get(key(block, record));
      if (anchor == null) {
        var open = Stream.concat(placement.candidates().stream(), placement.holders().stream());
        anchor = anchor(block, record, open.toList());
      }
      if (placement.candidates().contains(anchor)) {
        return anchor;
      }
    }
    return placement.preferred().get(random.nextInt(placement.preferred().size()));
  }

  @Override
  public Node delete(Deletion deletion) {
    Block block = deletion.block();
    List<Node> kept = neediestFirst(block).stream().map(record -> anchorOf(block, record)).toList();
    Comparator<Node> byNeed =
        Comparator.comparingInt(node -> kept.contains(node) ? kept.size() - kept.indexOf(node) : 0);
    // Among the nodes that are no anchor, Hadoop's own rule holds.
    return Collections.min(deletion.candidates(), byNeed.thenComparingLong(Node::free));
  }

  /** A rebalance may have moved the anchor since. It is null if the record has none. */
  private Node anchorOf(Block block, FileRecord record) {
    Node anchor = anchors.get(key(block, record));
    boolean holds = anchor != null && record.wholeOn().contains(anchor);
    return holds || record.wholeOn().isEmpty() ? anchor : anchor(block, record, record.wholeOn());
  }

  private Node anchor(Block block, FileRecord record, List<Node> among) {
    Node anchor =
        Collections.min(among, Comparator.comparingLong(n -> anchoredBytes.getOrDefault(n, 0L)));
    anchoredBytes.merge(anchor, record.length(), Long::sum);
    Node former = anchors.put(key(block, record), anchor);
    if (former != null) {
      anchoredBytes.merge(former, -record.length(), Long::sum);
    }
    return anchor;
  }

  /** A record that lies within the block is whole on any holder, so it has the last claim. */
  private static List<FileRecord> neediestFirst(Block block) {
    if (block.offset().isEmpty()) {
      throw new Decline("Hadoop does not say which block it re-replicates");
    }
    if (block.records().isEmpty()) {
      throw new Decline("the block has no record offsets");
    }
    long start = block.offset().getAsLong();
    Comparator<FileRecord> within =
        Comparator.comparing(
            r -> r.offset() >= start && r.offset() + r.length() <= start + block.size());
    return block.records().stream().sorted(within).toList();
  }

  private static Key key(Block block, FileRecord record) {
    return new Key(block.fileId(), record.offset());
  }
}
