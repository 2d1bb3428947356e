package org.venotrace.report.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Aligned columns for the terminal. A heading that begins with '>' aligns its column right. */
public final class TextTable {
  private static final String RIGHT = ">";

  private final List<String[]> rows = new ArrayList<>();
  private final boolean[] right;
  private final int[] widths;

  public TextTable(String... headings) {
    right = new boolean[headings.length];
    widths = new int[headings.length];
    String[] plain = new String[headings.length];
    for (int i = 0; i < headings.length; i++) {
      right[i] = headings[i].startsWith(RIGHT);
      plain[i] = headings[i].substring(right[i] ? 1 : 0);
    }
    row(plain);
  }

  public TextTable row(String... cells) {
    String[] safe = Arrays.copyOf(cells, widths.length);
    for (int i = 0; i < safe.length; i++) {
      safe[i] = i < cells.length ? Terminal.safe(cells[i]) : "";
      widths[i] = Math.max(widths[i], safe[i].length());
    }
    rows.add(safe);
    return this;
  }

  /** The headings, then the rows. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.length; i++) {
        String padding = " ".repeat(widths[i] - row[i].length());
        line.append("  ").append(right[i] ? padding + row[i] : row[i] + padding);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
