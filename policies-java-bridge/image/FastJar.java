import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Merges Hadoop's jars into one that is quick to start from: a JVM opens and searches every jar on
 * its class path, and parses Hadoop's defaults several times. No class is changed.
 *
 * <p>Usage: FastJar OUT RESOURCES JAR...
 */
final class FastJar {
  /** A driver may name one of these as its job's jar, which is then sent to every node. */
  private static final Pattern KEPT_APART =
      Pattern.compile("hadoop-mapreduce-client-(core|jobclient)-.*");

  /** These describe one jar, and would be wrong for the merged one. */
  private static final Pattern DROPPED =
      Pattern.compile(
          "(webapps|META-INF)(/.*)?/|module-info\\.class|META-INF/(MANIFEST\\.MF|INDEX\\.LIST|[^/]*\\.(SF|DSA|RSA)|(maven|versions)/.*)");

  private static final Pattern DEFAULTS = Pattern.compile("(core|hdfs|yarn|mapred)-default\\.xml");

  /** Settings of services that no placebench cluster has. */
  private static final Pattern ABSENT_SERVICES =
      Pattern.compile(
          "<name>(fs\\.(s3a|azure|adl|ftp|viewfs)\\.|ipc\\.\\[port_number]"
              + "|hadoop\\.(zk|registry|security\\.(kms|group\\.mapping\\.ldap))\\."
              + "|dfs\\.(journalnode|qjournal|provided)\\."
              + "|yarn\\.(federation|router|sharedcache|timeline-service)\\."
              + "|yarn\\.nodemanager\\.(runtime\\.linux|resource-plugins|amrmproxy)\\.)");

  private FastJar() {}

  public static void main(String[] args) throws IOException {
    List<String> jars = List.of(args).subList(2, args.length);
    try (var out =
        new JarOutputStream(
            new BufferedOutputStream(Files.newOutputStream(Path.of(args[0]))), manifest(jars))) {
      out.setLevel(Deflater.BEST_SPEED);
      merge(jars, out, Path.of(args[1]));
    }
  }

  private static boolean keptApart(String jar) {
    return KEPT_APART.matcher(Path.of(jar).getFileName().toString()).matches();
  }

  private static Manifest manifest(List<String> jars) {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    String apart = String.join(" ", jars.stream().filter(FastJar::keptApart).toList());
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, apart);
    return manifest;
  }

  /** Of two entries with one name, the first wins, as on a class path. */
  private static void merge(List<String> jars, JarOutputStream out, Path resources)
      throws IOException {
    Set<String> seen = new HashSet<>();
    Map<String, String> services = new TreeMap<>();
    for (String jar : jars) {
      try (ZipFile in = new ZipFile(jar)) {
        for (ZipEntry entry : Collections.list(in.entries())) {
          String name = entry.getName();
          byte[] content = in.getInputStream(entry).readAllBytes();
          if (DEFAULTS.matcher(name).matches() && seen.add(name)) {
            write(out, name, shorten(text(content)).getBytes(StandardCharsets.UTF_8));
          } else if (keptApart(jar) || DROPPED.matcher(name).matches()) {
            continue;
          } else if (name.startsWith("META-INF/services/")) {
            services.merge(name, text(content) + "\n", String::concat);
          } else if (name.startsWith("webapps/")) {
            // Jetty would read the whole jar at every start, to unpack these.
            Files.createDirectories(resources.resolve(name).getParent());
            Files.write(resources.resolve(name), content);
          } else if (seen.add(name)) {
            write(out, name, content);
          }
        }
      }
    }
    for (var service : services.entrySet()) {
      write(out, service.getKey(), service.getValue().getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Leaves out prose, properties with no value, and those of absent services. */
  private static String shorten(String xml) {
    String bare = xml.replaceAll("(?s)<!--.*?-->|<description>.*?</description>", "");
    List<String> kept = new ArrayList<>();
    Pattern.compile("(?s)<property>.*?</property>")
        .matcher(bare)
        .results()
        .map(match -> match.group().replaceAll(">\\s+<(/?property|name|value)>", "><$1>"))
        .filter(property -> property.matches("(?s).*<value>[^<].*"))
        .filter(property -> !ABSENT_SERVICES.matcher(property).find())
        .forEach(kept::add);
    return "<configuration>" + String.join("", kept) + "</configuration>";
  }

  private static String text(byte[] content) {
    return new String(content, StandardCharsets.UTF_8);
  }

  private static void write(JarOutputStream out, String name, byte[] content) throws IOException {
    out.putNextEntry(new ZipEntry(name));
    out.write(content);
  }
}
