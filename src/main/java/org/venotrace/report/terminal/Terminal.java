package org.venotrace.report.terminal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.venotrace.report.text.Remark;

/**
 * Results go to standard output; progress, warnings and errors to standard error. All text passes
 * {@link #safe}, so a file name or an SSID cannot steer the terminal.
 */
public final class Terminal {
  private static final int WIDTH = 80;
  private static final String BOLD = "1";
  private static final String YELLOW = "1;33";
  private static final String RED = "1;31";

  /** What an output can show. */
  public enum Display {
    PIPE,
    PLAIN_TERMINAL,
    COLOUR_TERMINAL
  }

  /** Standard output or standard error. */
  public record Channel(PrintWriter writer, Display display) implements Appendable {
    private static Channel of(Appendable target) {
      return target instanceof Channel channel
          ? channel
          : new Channel(new PrintWriter(new AppendingWriter(target)), Display.PIPE);
    }

    @Override
    public Channel append(CharSequence text) {
      writer.append(text);
      return this;
    }

    @Override
    public Channel append(CharSequence text, int start, int end) {
      return append(text.subSequence(start, end));
    }

    @Override
    public Channel append(char letter) {
      return append(String.valueOf(letter));
    }

    private String styled(String style, String text) {
      return display == Display.COLOUR_TERMINAL ? "\033[" + style + "m" + text + "\033[0m" : text;
    }

    private void println(String text) {
      writer.println(text);
      writer.flush();
    }
  }

  private final Channel out;
  private final Channel err;

  public Terminal(Channel out, Channel err) {
    this.out = out;
    this.err = err;
  }

  /** Anything but a {@link Channel} is taken for a pipe. */
  public static Terminal on(Appendable out, Appendable err) {
    return new Terminal(Channel.of(out), Channel.of(err));
  }

  public Channel out() {
    return out;
  }

  public Channel err() {
    return err;
  }

  public void line(String text) {
    out.println(safe(text));
  }

  public void blankLine() {
    out.println("");
  }

  /** In bold, wrapped like a {@link #paragraph}. */
  public void heading(String text) {
    out.println(out.styled(BOLD, wrapped(text)));
  }

  /** Wrapped between words on a terminal, keeping its indent; one line in a pipe, for grep. */
  public void paragraph(String text) {
    out.println(wrapped(text));
  }

  /** Labels in a column, with their texts wrapped beside them. */
  public void remarks(List<Remark> remarks) {
    int width = remarks.stream().mapToInt(remark -> remark.label().length()).max().orElse(0);
    for (Remark remark : remarks) {
      String label = "  " + remark.label() + ":" + " ".repeat(width - remark.label().length() + 1);
      out.println(wrapped(label + remark.text(), label.length()));
    }
  }

  public void table(TextTable table) {
    List<String> lines = table.lines();
    out.println(out.styled(BOLD, lines.get(0)));
    lines.subList(1, lines.size()).forEach(out::println);
  }

  /**
   * JSON or a script for another program, as it is.
   *
   * @throws IOException if it did not all arrive, so that no program takes a part for the whole
   */
  public void document(String text) throws IOException {
    out.writer().print(text);
    if (out.writer().checkError()) {
      throw new IOException("cannot write to standard output");
    }
  }

  /** A remark on standard error that is no warning. */
  public void note(String text) {
    err.println(safe(text));
  }

  public void warning(String text) {
    err.println(err.styled(YELLOW, "warning:") + " " + safe(text));
  }

  public void error(String text) {
    err.println(err.styled(RED, "error:") + " " + safe(text));
  }

  /** A bar with the time left, which shows only on a terminal. A total of -1 is not known. */
  public ProgressMeter progress(String task, long total) {
    return err.display() == Display.PIPE
        ? ProgressMeter.NONE
        : new TerminalProgress(err.writer(), task, total, TerminalProgress.Unit.STEPS);
  }

  /** As {@link #progress}, with a line now and then where there is no terminal. */
  public ProgressMeter loggedProgress(String task, long total) {
    return err.display() == Display.PIPE
        ? new LoggedProgress(this, task, total)
        : progress(task, total);
  }

  /** As {@link #progress}, counting bytes. */
  public ProgressMeter byteProgress(String task, long totalBytes) {
    return err.display() == Display.PIPE
        ? ProgressMeter.NONE
        : new TerminalProgress(err.writer(), task, totalBytes, TerminalProgress.Unit.BYTES);
  }

  /** Spells out control characters and those that reverse the direction of writing. */
  public static String safe(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)
          || (c >= 0x2028 && c <= 0x202e)
          || (c >= 0x2066 && c <= 0x2069)) {
        safe.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  private String wrapped(String text) {
    return wrapped(text, text.length() - text.stripLeading().length());
  }

  private String wrapped(String text, int hanging) {
    String rest = safe(text);
    String indent = " ".repeat(hanging);
    StringBuilder lines = new StringBuilder();
    while (out.display() != Display.PIPE && rest.length() > WIDTH) {
      int space = rest.lastIndexOf(' ', WIDTH);
      if (space <= indent.length()) {
        break;
      }
      lines.append(rest, 0, space).append(System.lineSeparator());
      rest = indent + rest.substring(space + 1);
    }
    return lines.append(rest).toString();
  }
}
