import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Writes the user's jars into the stock ones. No stock copy of a class is left to win, and every
 * class path stays as it is. A rebuilt jar takes the place of its stock one whole; any other only
 * replaces and adds entries.
 *
 * <p>Usage: Patch STOCK-FOLDER INDEX (JAR NAME)...
 *
 * <p>The index has a line for each class of each jar: "class", the jar's position, the class's
 * name, and "changed" or "same". A line "replaces" names each stock jar that it touched.
 */
final class Patch {
  /** The status that says that a jar is at fault. */
  private static final int REFUSED = 3;

  private static final Pattern CLASS =
      Pattern.compile("(?!META-INF/)(?!(.*/)?(module|package)-info\\.class).*\\.class");
  private static final Pattern DESCRIPTOR = Pattern.compile("META-INF/maven/.*/pom\\.properties");
  private static final Pattern SIGNATURE = Pattern.compile("META-INF/[^/]*\\.(SF|DSA|RSA|EC)");
  private static final Pattern FOR_LATER_JAVA = Pattern.compile("^META-INF/versions/\\d+/");
  private static final String SERVICES = "META-INF/services/";

  /** A jar, with the checksum of each of its files. */
  private record Jar(Path path, String name, Map<String, Long> entries) {
    static Jar read(Path path, String name) throws IOException {
      Map<String, Long> entries = new TreeMap<>();
      try (ZipFile zip = new ZipFile(path.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (!entry.isDirectory()) {
            entries.put(entry.getName(), entry.getCrc());
          }
        }
      }
      return new Jar(path, name, entries);
    }

    Stream<String> named(Pattern pattern) {
      return entries.keySet().stream().filter(pattern.asMatchPredicate());
    }

    boolean has(String entry) {
      return entries.containsKey(entry);
    }

    long classesAlsoIn(Jar other) {
      return named(CLASS).filter(other::has).count();
    }

    /** Returns the version that one of Maven's descriptors gives. */
    String version(String descriptor) throws IOException {
      try (ZipFile zip = new ZipFile(path.toFile());
          InputStream in = zip.getInputStream(zip.getEntry(descriptor))) {
        Properties properties = new Properties();
        properties.load(in);
        return properties.getProperty("version", "");
      }
    }
  }

  private static final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    Refusal(String format, Object... values) {
      super(format.formatted(values));
    }
  }

  private final List<Jar> stock = new ArrayList<>();
  private final List<String> index = new ArrayList<>();

  private Patch(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        stock.add(Jar.read(file, file.getFileName().toString()));
      }
    }
  }

  public static void main(String[] args) throws IOException {
    List<Jar> own = new ArrayList<>();
    for (int i = 2; i < args.length; i += 2) {
      own.add(Jar.read(Path.of(args[i]), args[i + 1]));
    }
    Patch patch = new Patch(Path.of(args[0]));
    try {
      patch.apply(own);
    } catch (Refusal e) {
      System.err.println(e.getMessage());
      System.exit(REFUSED);
    }
    Files.write(Path.of(args[1]), patch.index);
  }

  private void apply(List<Jar> own) throws IOException, Refusal {
    requireDisjoint(own);
    for (Jar jar : own) {
      requireSameLine(jar, home(jar));
    }
    // Whole jars go first, or they would undo what the others write into the stock ones.
    for (Jar jar : own) {
      Jar home = home(jar);
      if (rebuilds(jar, home)) {
        Files.copy(jar.path(), home.path(), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    for (int position = 0; position < own.size(); position++) {
      Jar jar = own.get(position);
      Jar home = home(jar);
      for (Jar target : stock) {
        List<String> entries = entriesFor(target, jar, home);
        write(jar, entries, target);
        if (target == home || !entries.isEmpty()) {
          index.add("replaces\t" + position + "\t" + target.name());
        }
      }
      for (String entry : jar.named(CLASS).toList()) {
        String name = entry.substring(0, entry.lastIndexOf('.')).replace('/', '.');
        index.add("class\t" + position + "\t" + name + (same(jar, entry) ? "\tsame" : "\tchanged"));
      }
    }
  }

  private static void requireDisjoint(List<Jar> own) throws Refusal {
    Map<String, Jar> holders = new HashMap<>();
    for (Jar jar : own) {
      for (String entry : jar.named(CLASS).toList()) {
        Jar first = holders.putIfAbsent(entry, jar);
        if (first != null && !first.entries().get(entry).equals(jar.entries().get(entry))) {
          throw new Refusal(
              "%s and %s both hold %s, and only one can be loaded; keep it in one of them",
              first.name(), jar.name(), entry);
        }
      }
    }
  }

  /** Returns the stock jar with most of a jar's classes, which also takes its new entries. */
  private Jar home(Jar jar) throws Refusal {
    Jar home = Collections.max(stock, Comparator.comparingLong(s -> s.classesAlsoIn(jar)));
    if (home.classesAlsoIn(jar) == 0) {
      throw new Refusal(
          "%s replaces nothing: no jar of this Hadoop has any of its classes, such as %s. Give a"
              + " rebuilt Hadoop jar, or a jar of patched classes in their packages' folders",
          jar.name(), jar.named(CLASS).findFirst().orElse("(it has none)"));
    }
    return home;
  }

  /** Says whether Maven built a jar from the stock one's module, with most of its classes. */
  private static boolean rebuilds(Jar jar, Jar home) {
    return jar.named(DESCRIPTOR).anyMatch(home::has)
        && 2 * home.classesAlsoIn(jar) > home.named(CLASS).count();
  }

  /** Hadoop's modules call each other's internals, which change from one line to the next. */
  private static void requireSameLine(Jar jar, Jar home) throws IOException, Refusal {
    for (String descriptor : jar.named(DESCRIPTOR).filter(home::has).toList()) {
      String built = jar.version(descriptor);
      String running = home.version(descriptor);
      if (descriptor.contains("/org.apache.hadoop/") && !line(built).equals(line(running))) {
        throw new Refusal(
            "%s was built from Hadoop %s, and the cluster runs %s; set hadoop_version to the"
                + " release that was patched",
            jar.name(), built, running);
      }
    }
  }

  private static String line(String version) {
    return version.replaceFirst("^(\\d+\\.\\d+).*", "$1");
  }

  private List<String> entriesFor(Jar target, Jar jar, Jar home) {
    boolean whole = rebuilds(jar, home);
    if (whole && target == home) {
      return List.of();
    }
    Stream<String> entries =
        whole
            ? jar.named(CLASS)
            : jar.entries().keySet().stream()
                .filter(entry -> entry.startsWith(SERVICES) || !entry.startsWith("META-INF/"))
                .filter(entry -> !entry.endsWith("-info.class"));
    return entries.filter(entry -> isNew(entry) ? target == home : target.has(entry)).toList();
  }

  /** A list of services adds to the stock ones, as it would on a class path. */
  private boolean isNew(String entry) {
    return entry.startsWith(SERVICES) || stock.stream().noneMatch(jar -> jar.has(entry));
  }

  private boolean same(Jar jar, String entry) {
    Optional<Jar> loadedFrom = stock.stream().filter(s -> s.has(entry)).findFirst();
    return loadedFrom
        .filter(s -> s.entries().get(entry).equals(jar.entries().get(entry)))
        .isPresent();
  }

  private static void write(Jar jar, List<String> entries, Jar target) throws IOException {
    if (entries.isEmpty()) {
      return;
    }
    try (ZipFile from = new ZipFile(jar.path().toFile());
        FileSystem to = FileSystems.newFileSystem(target.path())) {
      // A signature would no longer hold, and a variant for a later Java would be loaded instead.
      for (String old : target.entries().keySet()) {
        if (SIGNATURE.matcher(old).matches()
            || old.startsWith("META-INF/versions/")
                && entries.contains(FOR_LATER_JAVA.matcher(old).replaceFirst(""))) {
          Files.deleteIfExists(to.getPath(old));
        }
      }
      for (String entry : entries) {
        Path file = to.getPath("/", entry);
        byte[] content = from.getInputStream(from.getEntry(entry)).readAllBytes();
        Files.createDirectories(file.getParent());
        if (entry.startsWith(SERVICES) && Files.exists(file)) {
          String added = "\n" + new String(content, StandardCharsets.UTF_8);
          Files.writeString(file, added, StandardOpenOption.APPEND);
        } else {
          Files.write(file, content);
        }
      }
    }
  }
}
