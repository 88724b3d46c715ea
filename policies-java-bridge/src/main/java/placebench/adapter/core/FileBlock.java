package placebench.adapter.core;

import java.util.OptionalInt;
import java.util.OptionalLong;
import placebench.policy.Block;

/** A block, as plain values. */
public record FileBlock(
    String path, long fileId, OptionalInt index, OptionalLong offset, long size, int replication)
    implements Block {}
