package org.venotrace.cli;

import java.io.File;
import java.util.Collection;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.venotrace.report.terminal.Terminal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says what was wrong with the arguments, and guesses what was meant. */
final class UsageErrors {
  private UsageErrors() {}

  static void report(ParameterException e, Terminal terminal) {
    terminal.error(message(e));
    terminal.note("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
  }

  /** "unknown sender 'vino'; did you mean 'veno'?", or the choices if none is near. */
  static String unknown(String kind, String typed, Collection<String> choices) {
    String nearest = nearest(typed, choices);
    return "unknown "
        + kind
        + " '"
        + typed
        + "'; "
        + (nearest != null
            ? "did you mean '" + nearest + "'?"
            : "choose from " + String.join(", ", choices));
  }

  private static String message(ParameterException e) {
    if (!(e instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      String message =
          String.valueOf(e.getMessage())
              .replaceFirst("is not an? (int|long)$", "is not a whole number")
              .replaceFirst("is not a double$", "is not a number");
      return Character.toLowerCase(message.charAt(0)) + message.substring(1);
    }
    // Only the name is quoted: what follows a mistyped --wlan-key is a secret.
    String typed = unmatched.getUnmatched().get(0).split("=", 2)[0];
    CommandSpec command = e.getCommandLine().getCommandSpec();
    if (typed.startsWith("-")) {
      String nearest = nearest(typed, command.optionsMap().keySet());
      return "unknown option '"
          + typed
          + "'"
          + (nearest == null ? "" : "; did you mean '" + nearest + "'?");
    }
    if (command.subcommands().isEmpty()) {
      return "'" + typed + "' is not an option, and " + command.name() + " takes no more arguments";
    }
    return new File(typed).isFile()
        ? "a command comes first; did you mean 'venotrace analyze " + typed + "'?"
        : unknown("command", typed, command.subcommands().keySet());
  }

  private static @Nullable String nearest(String typed, Collection<String> choices) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    String nearest = null;
    int least = Math.max(2, wanted.length() / 3) + 1;
    for (String choice : choices) {
      boolean begun = wanted.length() > 3 && choice.startsWith(wanted);
      int distance = begun ? 1 : LevenshteinDistance.getDefaultInstance().apply(wanted, choice);
      if (distance < least && distance < wanted.length()) {
        nearest = choice;
        least = distance;
      }
    }
    return nearest;
  }
}
