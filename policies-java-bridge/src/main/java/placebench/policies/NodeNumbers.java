package placebench.policies;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a number for each node from text like {@code small-1=1, large-1=6}. */
public final class NodeNumbers {
  private static final Pattern PAIR = Pattern.compile("\\s*([^=\\s]+)\\s*=\\s*([\\d.eE+]+)\\s*");

  private NodeNumbers() {}

  public static Map<String, Double> parse(String text) {
    Map<String, Double> numbers = new HashMap<>();
    if (text.isBlank()) {
      return numbers;
    }
    for (String entry : text.split(",")) {
      Matcher pair = PAIR.matcher(entry);
      if (!pair.matches()) {
        throw new IllegalArgumentException("\"" + entry + "\" is not of the form node=number");
      }
      numbers.put(pair.group(1), Double.valueOf(pair.group(2)));
    }
    return numbers;
  }
}
