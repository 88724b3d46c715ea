package placebench.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import placebench.adapter.core.FileBlock;
import placebench.policy.Block;
import placebench.policy.Node;

/** A folder of files, and where each of their blocks is. */
final class Dataset {
  /** A dataset that is to be written, as its files' lengths. */
  record Plan(String name, List<Long> files, int replication) {}

  private record File(String path, long id, long blockSize) {}

  /** One block and its holders, oldest first. There may be millions, so it is kept small. */
  static final class Stored {
    private final File file;
    private final int index;
    final long size;
    List<Node> holders = List.of();

    private Stored(File file, int index, long size) {
      this.file = file;
      this.index = index;
      this.size = size;
    }

    /** A NameNode does not know a new block's length, and asks for room for a whole one. */
    Block asNew(int factor) {
      return located(file.blockSize(), factor);
    }

    Block asShort(int factor) {
      return new FileBlock(
          file.path(), file.id(), OptionalInt.empty(), OptionalLong.empty(), size, factor);
    }

    Block asExcess(int factor) {
      return located(size, factor);
    }

    private Block located(long bytes, int factor) {
      OptionalLong offset = OptionalLong.of(index * file.blockSize());
      return new FileBlock(file.path(), file.id(), OptionalInt.of(index), offset, bytes, factor);
    }

    @Override
    public String toString() {
      return "block " + index + " of " + file.path();
    }
  }

  private final List<Stored> blocks = new ArrayList<>();
  private final int[] replicas;

  /** Cuts the files into blocks that no node holds yet. The files' ids start at {@code firstId}. */
  Dataset(Plan plan, long blockSize, long firstId, int nodes) {
    replicas = new int[nodes];
    for (int i = 0; i < plan.files().size(); i++) {
      String number = Integer.toString(i);
      String name = "part-" + "0".repeat(Math.max(0, 5 - number.length())) + number;
      File file = new File("/data/" + plan.name() + "/" + name, firstId + i, blockSize);
      long length = plan.files().get(i);
      for (int index = 0; index * blockSize < length; index++) {
        blocks.add(new Stored(file, index, Math.min(blockSize, length - index * blockSize)));
      }
    }
  }

  List<Stored> blocks() {
    return blocks;
  }

  int replicasOn(Node node) {
    return replicas[((SimulatedNode) node).number];
  }

  void add(Stored block, List<Node> nodes) {
    List<Node> holders = new ArrayList<>(block.holders);
    for (Node node : nodes) {
      SimulatedNode holder = (SimulatedNode) node;
      holders.add(holder);
      holder.store(block.size);
      replicas[holder.number]++;
    }
    block.holders = List.copyOf(holders);
  }

  void remove(Stored block, List<Node> nodes) {
    List<Node> holders = new ArrayList<>(block.holders);
    for (Node node : nodes) {
      SimulatedNode holder = (SimulatedNode) node;
      holders.remove(holder);
      holder.drop(block.size);
      replicas[holder.number]--;
    }
    block.holders = List.copyOf(holders);
  }
}
