package placebench.jobs.check;

import java.nio.charset.StandardCharsets;

/** Sums up a multiset in constant memory: its size, and the sum of its members' 64-bit hashes. */
final class Fingerprint {
  private long count;
  private long sum;

  void add(String member, long times) {
    add(member.getBytes(StandardCharsets.UTF_8), times);
  }

  void add(byte[] member, long times) {
    count += times;
    sum += times * hash(member);
  }

  long count() {
    return count;
  }

  boolean matches(Fingerprint other) {
    return count == other.count && sum == other.sum;
  }

  /** FNV-1a, then SplitMix64's finalizer, without which changes to two members could cancel. */
  private static long hash(byte[] member) {
    long hash = 0xcbf29ce484222325L;
    for (byte b : member) {
      hash = (hash ^ (b & 0xff)) * 0x100000001b3L;
    }
    hash = (hash ^ (hash >>> 30)) * 0xbf58476d1ce4e5b9L;
    hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
    return hash ^ (hash >>> 31);
  }
}
