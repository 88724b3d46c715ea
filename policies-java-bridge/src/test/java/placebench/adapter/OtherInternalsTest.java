package placebench.adapter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts Hadoop's own NameNode with one of its classes altered, in a JVM of its own. */
class OtherInternalsTest {
  private static final String PACKAGE = "org.apache.hadoop.hdfs.server.blockmanagement.";

  @TempDir Path folder;

  /** Prints the fault that the NameNode reports before it has a node or a block. */
  public static void main(String[] args) throws IOException {
    Map<String, String> settings =
        Map.of(
            "dfs.block.replicator.classname", PACKAGE + "PlacebenchPolicy",
            "dfs.namenode.plugins", PACKAGE + "PlacebenchPlugin",
            "placebench.deletion", "placebench.policies.Wbrd");
    try (StockCluster cluster = new StockCluster(Path.of(args[0]), List.of(), settings)) {
      System.out.println(cluster.status().fault().cause());
    }
    System.exit(0);
  }

  @Test
  void aRenamedFieldIsAFaultFromTheStart() throws Exception {
    rename("BlockManager", "excessRedundancyMap", "excessRedundancySet");
    String fault = faultAtStart();
    assertTrue(fault.contains("differ from what the adapter expects"), fault);
    assertTrue(fault.contains("BlockManager has no field excessRedundancyMap"), fault);
  }

  /** A name of the same length leaves the class file whole. */
  private void rename(String type, String from, String to) throws IOException {
    String entry = (PACKAGE + type).replace('.', '/') + ".class";
    Path altered = folder.resolve("classes").resolve(entry);
    Files.createDirectories(altered.getParent());
    try (InputStream stock = ClassLoader.getSystemResourceAsStream(entry)) {
      String bytes = new String(stock.readAllBytes(), StandardCharsets.ISO_8859_1);
      Files.writeString(altered, bytes.replace(from, to), StandardCharsets.ISO_8859_1);
    }
  }

  private String faultAtStart() throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@image/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                folder.resolve("classes")
                    + File.pathSeparator
                    + System.getProperty("java.class.path"),
                getClass().getName(),
                folder.toString())
            .redirectError(log.toFile())
            .start();
    String said = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, jvm.waitFor(), Files.readString(log));
    return said;
  }
}
