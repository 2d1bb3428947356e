package org.venotrace.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.venotrace.Venotrace;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.text.Units;

/** Passes the options that the user gave on to the library. */
final class Given {
  private Given() {}

  static <T> void apply(@Nullable T value, Consumer<T> option) {
    if (value != null) {
      option.accept(value);
    }
  }

  static void applyWord(@Nullable Enum<?> value, Consumer<String> option) {
    apply(value == null ? null : Units.word(value), option);
  }

  static void shard(Venotrace run, @Nullable String text) {
    if (text == null) {
      return;
    }
    if (!text.matches("\\d{1,9}/\\d{1,9}")) {
      throw new IllegalArgumentException("--shard takes I/N, such as 2/8, not '" + text + "'");
    }
    String[] parts = text.split("/", 2);
    run.shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
  }

  /** {@code --out} and {@code --json}. */
  static Venotrace output(Venotrace run, @Nullable Path out, boolean json, Terminal terminal) {
    if (out != null) {
      run.writeTo(out);
    } else {
      run.writeUnder(Path.of("reports"));
    }
    return json
        ? run.printJsonTo(terminal.out(), terminal.err())
        : run.printTo(terminal.out(), terminal.err());
  }
}
