package placebench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs patch/Patch.java on small jars whose entries are words. */
class PatchTest {
  private static final String POM = "META-INF/maven/org.apache.hadoop/hdfs/pom.properties";
  private static final String SERVICE = "META-INF/services/Codec";
  private static final Map<String, String> HDFS =
      Map.of("h/A.class", "a", "h/B.class", "b", "h/C.class", "c", POM, "version=3.4.1");
  private static final Map<String, String> COMMON =
      Map.of("c/D.class", "d", "c/E.class", "e", "core.xml", "stock", SERVICE, "Gzip");

  @TempDir static Path compiled;
  @TempDir Path folder;

  private record Outcome(int status, String said) {}

  @BeforeAll
  static void compile() {
    String[] args = {
      "-Xlint:all,-path", "-Werror", "-proc:none", "-d", "" + compiled, "patch/Patch.java"
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, args));
  }

  @BeforeEach
  void writeStock() throws IOException {
    Files.createDirectory(folder.resolve("stock"));
    write("stock/hdfs.jar", HDFS);
    write("stock/common.jar", COMMON);
  }

  @Test
  void aRebuiltJarTakesTheStockOnesPlaceWhole() throws Exception {
    var rebuilt = Map.of("h/A.class", "mine", "h/B.class", "b", POM, "version=3.4.2-SNAPSHOT");
    assertEquals(new Outcome(0, ""), patch(List.of(rebuilt)));
    assertEquals(rebuilt, read("hdfs.jar"));
    assertEquals(COMMON, read("common.jar"));
    assertEquals(
        List.of("replaces\t0\thdfs.jar", "class\t0\th.A\tchanged", "class\t0\th.B\tsame"),
        Files.readAllLines(folder.resolve("index")));
  }

  @Test
  void aFewClassesGoWhereTheStockOnesWere() throws Exception {
    var few = Map.of("c/D.class", "1", "c/E.class", "2", "h/A.class", "3", "c/New.class", "4");
    assertEquals(new Outcome(0, ""), patch(List.of(few)));
    assertEquals(with(HDFS, Map.of("h/A.class", "3")), read("hdfs.jar"));
    assertEquals(
        with(COMMON, Map.of("c/D.class", "1", "c/E.class", "2", "c/New.class", "4")),
        read("common.jar"));
  }

  @Test
  void aResourceReplacesAndAServiceAdds() throws Exception {
    patch(List.of(Map.of("c/D.class", "d", "core.xml", "mine", SERVICE, "Mine")));
    assertEquals(
        with(COMMON, Map.of("core.xml", "mine", SERVICE, "Gzip\nMine")), read("common.jar"));
  }

  @Test
  void noStockCopyOfAClassIsLeft() throws Exception {
    write(
        "stock/bundle.jar",
        Map.of("h/A.class", "a", "META-INF/versions/11/h/A.class", "a", "META-INF/X.SF", "sig"));
    patch(List.of(with(HDFS, Map.of("h/A.class", "mine"))));
    assertEquals(Map.of("h/A.class", "mine"), read("bundle.jar"));
    assertEquals("mine", read("hdfs.jar").get("h/A.class"));
  }

  @Test
  void aJarThatReplacesNothingIsRefused() throws Exception {
    assertRefused("own0.jar replaces nothing", List.of(Map.of("classes/h/A.class", "mine")));
  }

  @Test
  void twoVersionsOfOneClassAreRefused() throws Exception {
    assertRefused(
        "own0.jar and own1.jar both hold h/A.class",
        List.of(Map.of("h/A.class", "one"), Map.of("h/A.class", "two")));
  }

  @Test
  void aJarOfAnotherLineIsRefused() throws Exception {
    assertRefused(
        "own0.jar was built from Hadoop 3.3.6, and the cluster runs 3.4.1",
        List.of(with(HDFS, Map.of(POM, "version=3.3.6"))));
  }

  private void assertRefused(String cause, List<Map<String, String>> jars) throws Exception {
    Outcome outcome = patch(jars);
    assertEquals(3, outcome.status(), outcome.said());
    assertTrue(outcome.said().contains(cause), outcome.said());
  }

  private Outcome patch(List<Map<String, String>> jars) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, "-cp", compiled.toString(), "Patch", "stock", "index"));
    for (int i = 0; i < jars.size(); i++) {
      write(i + ".jar", jars.get(i));
      command.addAll(List.of(i + ".jar", "own" + i + ".jar"));
    }
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Outcome(process.waitFor(), said);
  }

  private static Map<String, String> with(Map<String, String> jar, Map<String, String> changes) {
    Map<String, String> changed = new HashMap<>(jar);
    changed.putAll(changes);
    return changed;
  }

  private void write(String name, Map<String, String> entries) throws IOException {
    try (var out = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (var entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  private Map<String, String> read(String stockJar) throws IOException {
    Map<String, String> entries = new HashMap<>();
    try (ZipFile zip = new ZipFile(folder.resolve("stock").resolve(stockJar).toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          byte[] content = zip.getInputStream(entry).readAllBytes();
          entries.put(entry.getName(), new String(content, StandardCharsets.UTF_8));
        }
      }
    }
    return entries;
  }
}
