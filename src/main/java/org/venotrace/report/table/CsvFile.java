package org.venotrace.report.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.csv.CSVFormat;
import org.venotrace.report.text.Units;

/**
 * A table in RFC 4180 and UTF-8, written cell by cell. Commons CSV quotes the text. Numbers and
 * plain words need no quotes and go straight into the row's bytes, which halves the time that a
 * large losses.csv takes.
 */
public final class CsvFile implements Cells {
  private static final CSVFormat FORMAT = CSVFormat.RFC4180;
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final int MOST_DIGITS = 19;

  private final OutputStream out;
  private final int columns;
  private byte[] row = new byte[256];
  private int length;
  private int cells;

  public CsvFile(OutputStream out, String... columns) throws IOException {
    this.out = out;
    this.columns = columns.length;
    for (String column : columns) {
      text(column);
    }
    endRow();
  }

  /** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
  @Override
  public CsvFile text(String text) throws IOException {
    beginCell(text.length());
    return addIfPlain(text) ? this : add(quoted(text));
  }

  @Override
  public CsvFile number(long value) {
    return value < 0 ? empty().add(Long.toString(value)) : digits(value, 0);
  }

  /** NaN and the infinities are "not known", an empty cell. */
  @Override
  public CsvFile number(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return empty();
    }
    long scaled = Math.round(value * Units.powerOfTen(decimals));
    return value < 0 || scaled == Long.MAX_VALUE
        ? empty().add(Units.fixed(value, decimals))
        : digits(scaled, decimals);
  }

  public CsvFile empty() {
    beginCell(0);
    return this;
  }

  public void endRow() throws IOException {
    if (cells != columns) {
      throw new IllegalStateException("a row of " + cells + " cells under " + columns + " columns");
    }
    row[length++] = '\r';
    row[length++] = '\n';
    out.write(row, 0, length);
    length = 0;
    cells = 0;
  }

  /** Plain is printable ASCII without quotes or commas, which begins with a letter or a digit. */
  private boolean addIfPlain(String text) {
    byte[] row = this.row;
    int start = length;
    int size = text.length();
    for (int i = 0; i < size; i++) {
      char letter = text.charAt(i);
      if (letter < ' ' || letter > Byte.MAX_VALUE || letter == '"' || letter == ',') {
        return false;
      }
      row[start + i] = (byte) letter;
    }
    if (size > 0 && (!Character.isLetterOrDigit(row[start]) || row[start + size - 1] == ' ')) {
      return false;
    }
    length += size;
    return true;
  }

  private static String quoted(String text) throws IOException {
    StringBuilder cell = new StringBuilder();
    FORMAT.print(FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text, cell, true);
    return cell.toString();
  }

  private CsvFile add(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    makeRoom(bytes.length);
    System.arraycopy(bytes, 0, row, length, bytes.length);
    length += bytes.length;
    return this;
  }

  private void beginCell(int bytes) {
    makeRoom(bytes);
    if (cells++ > 0) {
      row[length++] = ',';
    }
  }

  /** For a comma, a cell and the end of the row. */
  private void makeRoom(int bytes) {
    if (length + bytes + 3 > row.length) {
      row = Arrays.copyOf(row, 2 * (length + bytes + 3));
    }
  }

  /** A cell for a number that is not negative, with a point before its last digits. */
  private CsvFile digits(long value, int decimals) {
    beginCell(MOST_DIGITS + 1);
    int count = 1;
    for (long bound = 10; count < MOST_DIGITS && value >= bound; bound *= 10) {
      count++;
    }
    int start = length;
    length += decimals == 0 ? count : Math.max(count, decimals + 1) + 1;
    int point = decimals == 0 ? -1 : length - 1 - decimals;
    long rest = value;
    for (int at = length - 1; at >= start; at--) {
      if (at == point) {
        row[at] = '.';
      } else {
        row[at] = (byte) ('0' + rest % 10);
        rest /= 10;
      }
    }
    return this;
  }
}
