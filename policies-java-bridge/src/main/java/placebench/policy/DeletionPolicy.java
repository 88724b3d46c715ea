package placebench.policy;

/** Decides which replicas go when a block has more than its file's factor. */
public interface DeletionPolicy {
  /**
   * Chooses one replica to delete. It is called again until the block has the wanted number.
   *
   * @return one of {@link Deletion#candidates()}
   * @throws Decline to leave the block to Hadoop
   */
  Node delete(Deletion deletion);
}
