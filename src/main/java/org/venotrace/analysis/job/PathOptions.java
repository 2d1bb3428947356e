package org.venotrace.analysis.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.venotrace.replay.PathChanges;
import org.venotrace.sim.queue.Discipline;

/** Reads changes to a path from the names and values of the {@code replay} command's options. */
public final class PathOptions {
  /** Without their dashes. */
  public static final List<String> NAMES =
      List.of("mbps", "rtt-ms", "buffer", "loss", "queue", "ecn", "policer-mbps", "other-traffic");

  private final Map<String, String> values = new HashMap<>();

  public void put(String name, String value) {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "a path has no '" + name + "'; it has " + String.join(", ", NAMES));
    }
    values.put(name, value);
  }

  public PathChanges changes() {
    return new PathChanges(
        parsed("mbps", Double::valueOf, "a number"),
        parsed("rtt-ms", Double::valueOf, "a number"),
        parsed("buffer", Integer::valueOf, "a whole number"),
        parsed("loss", PathOptions::share, "0.01 or 1%"),
        parsed("queue", Discipline::labelled, "one of " + String.join(", ", Discipline.labels())),
        parsed("ecn", PathOptions::isYes, "yes or no"),
        parsed("policer-mbps", Double::valueOf, "a number"),
        Boolean.FALSE.equals(parsed("other-traffic", PathOptions::isYes, "yes or no")));
  }

  private static boolean isYes(String text) {
    if (!text.equals("yes") && !text.equals("no")) {
      throw new IllegalArgumentException();
    }
    return text.equals("yes");
  }

  private static double share(String text) {
    return Double.parseDouble(text.replaceFirst("%$", "")) / (text.endsWith("%") ? 100 : 1);
  }

  private <T> @Nullable T parsed(String name, Function<String, T> parser, String form) {
    String text = values.get(name);
    try {
      return text == null ? null : parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--" + name + " takes " + form + ", not '" + text + "'", e);
    }
  }
}
