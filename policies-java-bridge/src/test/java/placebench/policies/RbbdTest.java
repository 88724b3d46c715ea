package placebench.policies;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import placebench.adapter.core.Deleter;
import placebench.adapter.core.Options;
import placebench.adapter.core.Placer;
import placebench.adapter.core.RecordBlock;
import placebench.adapter.core.Rig;
import placebench.adapter.core.TestNode;
import placebench.policy.Block;
import placebench.policy.FileRecord;
import placebench.policy.Node;
import placebench.records.Offsets;

class RbbdTest {
  private static final int SIZE = 10;

  private final Rig rig = new Rig();
  private final Rbbd policy = new Rbbd(new Options(Map.of(), 1));
  private final List<TestNode> nodes =
      IntStream.range(0, 6).mapToObj(i -> new TestNode("n" + i, "r1").free(1 << 30)).toList();

  private static Block block(int index, int factor, Offsets offsets) {
    long at = (long) index * SIZE;
    return new RecordBlock(
        "/f",
        1,
        OptionalInt.of(index),
        OptionalLong.of(at),
        SIZE,
        factor,
        offsets.within(at, SIZE));
  }

  private static List<Node> wholeOn(FileRecord record, List<List<Node>> blocks) {
    List<Node> whole = new ArrayList<>(blocks.get((int) record.offset() / SIZE));
    LongStream.range(record.offset(), record.offset() + record.length())
        .forEach(at -> whole.retainAll(blocks.get((int) at / SIZE)));
    return whole;
  }

  @Property(tries = 50, seed = "1")
  void everyRecordIsWholeAfterWritingAndAfterLowering(@ForAll long seed) {
    RbbdTest fresh = new RbbdTest();
    Random random = new Random(seed);
    List<FileRecord> records = new ArrayList<>();
    for (long at = 0, length; at < 300; at += length) {
      length = Math.min(300 - at, random.nextBoolean() ? 2 : random.nextInt(1, 50));
      records.add(new FileRecord(at, length, List.of()));
    }
    Offsets offsets = new Offsets(records);
    List<List<Node>> blocks = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      blocks.add(new ArrayList<>(rig.write(fresh.policy, fresh.nodes, block(i, 3, offsets))));
    }
    records.forEach(record -> assertFalse(wholeOn(record, blocks).isEmpty()));
    for (int i = 0; i < 30; i++) {
      var lower =
          new Deleter.Request(block(i, 2, offsets), blocks.get(i), n -> 0, Optional.empty());
      blocks.get(i).removeAll(rig.delete(fresh.policy, lower).orElseThrow());
    }
    records.forEach(record -> assertFalse(wholeOn(record, blocks).isEmpty()));
  }

  @Test
  void theAnchorIsTheNodeWithFewestAnchoredBytes() {
    Offsets offsets =
        new Offsets(
            List.of(
                new FileRecord(0, 30, List.of()),
                new FileRecord(30, 10, List.of()),
                new FileRecord(40, 10, List.of())));
    List<String> anchors =
        IntStream.range(0, 5)
            .mapToObj(i -> rig.write(policy, nodes.subList(0, 2), block(i, 1, offsets)))
            .map(chosen -> chosen.get(0).name())
            .toList();
    assertEquals(List.of("n0", "n0", "n0", "n1", "n1"), anchors);
  }

  @Test
  void aFileWithoutOffsetsIsLeftToHadoop() {
    Block plain = block(0, 1, Offsets.NONE);
    var request =
        new Placer.Request(
            plain, 1, List.copyOf(nodes), List.of(), Set.of(), Optional.empty(), Optional.empty());
    assertTrue(rig.place(policy, request).isEmpty());
    assertEquals(
        "the block has no record offsets", rig.tally.decisions().fallbacks().get(0).reason());
  }
}
