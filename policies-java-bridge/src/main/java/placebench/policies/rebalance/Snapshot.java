package placebench.policies.rebalance;

import java.util.List;

/** The live nodes and one dataset's files, both in seeded order, which therefore breaks ties. */
public record Snapshot(List<Machine> machines, List<StoredFile> files) {
  public List<StoredBlock> blocks() {
    return files.stream().flatMap(file -> file.blocks().stream()).toList();
  }
}
