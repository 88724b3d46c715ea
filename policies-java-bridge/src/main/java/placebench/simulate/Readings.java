package placebench.simulate;

/**
 * Notes whether a policy asked for what only a real cluster measures. It was told zero, and the
 * harness judges whether that can stand.
 */
final class Readings {
  record Asked(boolean packets, boolean maps) {}

  boolean packets;
  boolean maps;

  /** Returns what was asked for since the last call. */
  Asked take() {
    Asked asked = new Asked(packets, maps);
    packets = false;
    maps = false;
    return asked;
  }
}
