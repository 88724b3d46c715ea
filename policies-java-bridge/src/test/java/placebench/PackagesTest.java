package placebench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the packages to their layers, by what the compiled classes refer to. */
class PackagesTest {
  private static final Path CLASSES = Path.of("target/classes");
  private static final Pattern USE = Pattern.compile("(?m)^ +(\\S+) +-> (\\S+)");

  /** By package: the other packages whose classes of ours it uses, and all that it uses. */
  private static final Map<String, Set<String>> OURS = new TreeMap<>();

  private static final Map<String, Set<String>> ALL = new TreeMap<>();

  @BeforeAll
  static void readClasses() {
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    ToolProvider jdeps = ToolProvider.findFirst("jdeps").orElseThrow();
    assertEquals(0, jdeps.run(out, out, "-verbose:class", CLASSES.toString()), report::toString);
    for (MatchResult use : USE.matcher(report.toString()).results().toList()) {
      String from = packageOf(use.group(1));
      String to = packageOf(use.group(2));
      ALL.computeIfAbsent(from, unused -> new TreeSet<>()).add(to);
      if (Files.exists(CLASSES.resolve(use.group(2).replace('.', '/') + ".class"))) {
        OURS.computeIfAbsent(from, unused -> new TreeSet<>()).add(to);
      }
    }
    assertTrue(OURS.get("placebench.jobs").contains("placebench.agent"), OURS::toString);
  }

  private static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('.'));
  }

  private static Set<String> reached(String from, Set<String> seen) {
    for (String to : OURS.getOrDefault(from, Set.of())) {
      if (seen.add(to)) {
        reached(to, seen);
      }
    }
    return seen;
  }

  @Test
  void noPackageIsInACycle() {
    assertEquals(
        List.of(),
        OURS.keySet().stream().filter(p -> reached(p, new HashSet<>()).contains(p)).toList());
  }

  @Test
  void policiesAndTheirRulesKnowNothingOfHadoop() {
    ALL.forEach(
        (from, used) -> {
          if (from.startsWith("placebench.polic") || from.equals("placebench.adapter.core")) {
            assertEquals(
                List.of(),
                used.stream().filter(p -> p.startsWith("org.apache.hadoop")).toList(),
                from);
          }
        });
  }
}
