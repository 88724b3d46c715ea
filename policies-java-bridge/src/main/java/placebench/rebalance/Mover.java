package placebench.rebalance;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import org.apache.hadoop.fs.StorageType;
import org.apache.hadoop.hdfs.protocol.DatanodeInfo;
import org.apache.hadoop.hdfs.protocol.LocatedBlock;
import org.apache.hadoop.hdfs.protocol.datatransfer.DataTransferProtoUtil;
import org.apache.hadoop.hdfs.protocol.datatransfer.Sender;
import org.apache.hadoop.hdfs.protocol.proto.DataTransferProtos.BlockOpResponseProto;
import org.apache.hadoop.hdfs.protocol.proto.DataTransferProtos.Status;
import org.apache.hadoop.hdfs.protocolPB.PBHelperClient;
import org.apache.hadoop.net.NetUtils;

/**
 * Moves a replica as Hadoop's Balancer does. The target copies it and reports it, and only then
 * does the NameNode delete the source's, so the block never has fewer replicas than before.
 */
final class Mover {
  private static final int CONNECT_MILLIS = 60_000;

  /** A DataNode says every 30 seconds that a copy is still in progress. */
  private static final int SILENCE_MILLIS = 300_000;

  private Mover() {}

  static void move(LocatedBlock block, DatanodeInfo from, DatanodeInfo to) throws IOException {
    try (Socket socket = new Socket()) {
      socket.connect(NetUtils.createSocketAddr(to.getXferAddr()), CONNECT_MILLIS);
      socket.setSoTimeout(SILENCE_MILLIS);
      new Sender(new DataOutputStream(new BufferedOutputStream(socket.getOutputStream())))
          .replaceBlock(
              block.getBlock(),
              StorageType.DEFAULT,
              block.getBlockToken(),
              from.getDatanodeUuid(),
              from,
              null);
      InputStream in = socket.getInputStream();
      BlockOpResponseProto response;
      do {
        response = BlockOpResponseProto.parseFrom(PBHelperClient.vintPrefixed(in));
      } while (response.getStatus() == Status.IN_PROGRESS);
      DataTransferProtoUtil.checkBlockOpStatus(response, "moving to " + to.getHostName());
    }
  }
}
