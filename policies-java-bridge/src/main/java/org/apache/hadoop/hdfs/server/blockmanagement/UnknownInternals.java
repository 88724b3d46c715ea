package org.apache.hadoop.hdfs.server.blockmanagement;

import org.apache.hadoop.util.VersionInfo;

/** The NameNode is not as the adapter expects, so a policy might be passed by unnoticed. */
final class UnknownInternals extends IllegalStateException {
  private static final long serialVersionUID = 1;

  UnknownInternals(String difference) {
    super(
        "the internals of this NameNode (Hadoop %s) differ from what the adapter expects: %s. Use a tested release, or a patch that leaves this as it was"
            .formatted(VersionInfo.getVersion(), difference));
  }
}
