package placebench.blame;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the last stack trace in a text. */
public final class Stacks {
  private static final String CAUSED_BY = "Caused by: ";
  private static final Pattern THROWN =
      Pattern.compile("(?:[\\w$]++\\.)*+[A-Z][\\w$]*(?:Exception|Error)(?::.*|$)");
  private static final Pattern THREAD = Pattern.compile("^Exception in thread \".*?\" ");

  /** A frame may start with its class loader and module, each before a slash. */
  private static final Pattern FRAME = Pattern.compile("\tat (?:[^(]*/)?([^(/]+)\\((.*)\\).*");

  private static final Pattern NOT_THE_USERS =
      Pattern.compile(
          "(javax?|jdk|sun|com\\.(sun|google|fasterxml)|org\\.apache|placebench(?!\\.policies))\\..*");

  /** One exception of a chain, and the files and lines of the user's code in its stack. */
  private record Thrown(String summary, List<String> usersLines) {}

  private Stacks() {}

  /** Returns the exception, its deepest cause, and the user's line, if the text has a trace. */
  public static Optional<String> describe(String text) {
    List<Thrown> chain = lastChain(text);
    if (chain.isEmpty()) {
      return Optional.empty();
    }
    String outer = chain.get(0).summary();
    String root = chain.get(chain.size() - 1).summary();
    return Optional.of(outer + (outer.contains(root) ? "" : "; caused by " + root) + where(chain));
  }

  /** Returns ", at File.java:6" for the user's line nearest to the fault, or else nothing. */
  public static String where(String text) {
    return where(lastChain(text));
  }

  /** Returns the same for one frame. */
  public static String where(StackTraceElement frame) {
    return where("\tat " + frame);
  }

  private static String where(List<Thrown> chain) {
    return chain.stream()
        .flatMap(thrown -> thrown.usersLines().stream().limit(1))
        .reduce((outer, inner) -> inner)
        .map(line -> ", at " + line)
        .orElse("");
  }

  private static List<Thrown> lastChain(String text) {
    List<Thrown> chain = new ArrayList<>();
    List<String> before = new ArrayList<>();
    for (String line : text.lines().toList()) {
      Matcher frame = FRAME.matcher(line);
      if (!frame.matches()) {
        // What else is indented is a suppressed exception, or a count of frames left out.
        if (!line.startsWith("\t") && !line.isBlank()) {
          before.add(line);
        }
        continue;
      }
      if (!before.isEmpty() || chain.isEmpty()) {
        String heading = heading(before);
        if (!heading.startsWith(CAUSED_BY)) {
          chain.clear();
        }
        String summary = THREAD.matcher(heading.replaceFirst(CAUSED_BY, "")).replaceFirst("");
        chain.add(new Thrown(summary.strip(), new ArrayList<>()));
        before.clear();
      }
      if (frame.group(2).contains(":") && !NOT_THE_USERS.matcher(frame.group(1)).matches()) {
        chain.get(chain.size() - 1).usersLines().add(frame.group(2));
      }
    }
    return chain;
  }

  /** A message may run over several lines, of which the first names the exception. */
  private static String heading(List<String> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      String line = lines.get(i);
      if (line.startsWith(CAUSED_BY)
          || THREAD.matcher(line).find()
          || THROWN.matcher(line).find()) {
        return line;
      }
    }
    return lines.isEmpty() ? "" : lines.get(lines.size() - 1);
  }
}
