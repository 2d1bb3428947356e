package org.venotrace.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.venotrace.report.terminal.Terminal.Channel;
import org.venotrace.report.terminal.Terminal.Display;

/** Standard output and error, with what each can show. */
final class StandardStreams {
  private StandardStreams() {}

  static Channel out() {
    return channel(FileDescriptor.out, "1");
  }

  static Channel err() {
    return channel(FileDescriptor.err, "2");
  }

  private static Channel channel(FileDescriptor stream, String descriptor) {
    // Java cannot tell which streams are terminals, so the Unix launcher lists them.
    String terminals = System.getProperty("venotrace.terminals");
    boolean terminal = terminals != null ? terminals.contains(descriptor) : hasConsole();
    return new Channel(
        new PrintWriter(
            new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)),
        !terminal
            ? Display.PIPE
            : wantsColour() ? Display.COLOUR_TERMINAL : Display.PLAIN_TERMINAL);
  }

  @SuppressWarnings("SystemConsoleNull") // It is null in a pipe before Java 22 and from 25 on.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      // Java 22 to 24 give a console even in a pipe; isTerminal() came with them.
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  private static boolean wantsColour() {
    String term = System.getenv("TERM");
    return System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
        && (term != null ? !term.equals("dumb") : System.getenv("WT_SESSION") != null);
  }
}
