package org.venotrace.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.sender.Senders;

/** Reads an option that names senders. */
final class SenderNames {
  private SenderNames() {}

  /** Expands "all", and gives the default senders for an empty list and no sender for "none". */
  static String[] of(List<String> words) {
    List<String> names = new ArrayList<>();
    for (String word : words) {
      String name = word.strip().toLowerCase(Locale.ROOT);
      if (name.equals("none") && words.size() == 1) {
        return new String[0];
      } else if (name.equals("none")) {
        throw new IllegalArgumentException("'none' cannot stand in a list of senders");
      } else if (name.equals("all")) {
        names.addAll(Senders.names());
      } else if (Senders.names().contains(name)) {
        names.add(name);
      } else {
        throw new IllegalArgumentException(UsageErrors.unknown("sender", word, Senders.names()));
      }
    }
    return (names.isEmpty() ? ReplayOptions.DEFAULT_SENDERS : names).toArray(new String[0]);
  }

  /** For help texts and tab completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Senders.names().iterator();
    }
  }
}
