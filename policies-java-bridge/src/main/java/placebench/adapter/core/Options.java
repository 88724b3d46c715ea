package placebench.adapter.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import placebench.policy.Context;

/** A policy's options and seed. It notes which options are read, so that a misspelt one shows. */
public final class Options implements Context {
  private static final String PREFIX = "placebench.option.";

  private final Map<String, String> values;
  private final Set<String> read = ConcurrentHashMap.newKeySet();
  private final Random random;

  public Options(Map<String, String> values, long seed) {
    this.values = Map.copyOf(values);
    // Random's first draws from neighbouring seeds are nearly equal.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Takes the options among a cluster's properties, as typed: a "${...}" is not expanded. */
  public static Options among(Iterable<Map.Entry<String, String>> properties, long seed) {
    Map<String, String> values = new HashMap<>();
    for (Map.Entry<String, String> property : properties) {
      if (property.getKey().startsWith(PREFIX)) {
        values.put(property.getKey().substring(PREFIX.length()), property.getValue());
      }
    }
    return new Options(values, seed);
  }

  @Override
  public String text(String option, String otherwise) {
    read.add(option);
    return values.getOrDefault(option, otherwise);
  }

  @Override
  public double number(String option, double otherwise) {
    String text = text(option, null);
    try {
      return text == null ? otherwise : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new BrokenRule("needs a number for option " + option + ", not \"" + text + "\"");
    }
  }

  @Override
  public Random random() {
    return random;
  }

  /** Returns the options that are set but that no policy has asked for. */
  public List<String> unread() {
    return values.keySet().stream().filter(option -> !read.contains(option)).sorted().toList();
  }
}
