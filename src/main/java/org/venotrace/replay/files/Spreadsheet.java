package org.venotrace.replay.files;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads a table as spreadsheets save one: in UTF-8, UTF-16 or a code page, with commas, semicolons
 * or tabs, with a title above its header and with empty rows. Only its ASCII is relied on.
 */
final class Spreadsheet {
  /** The header must lie within this many characters of the start. */
  private static final int HEAD = 1 << 16;

  private static final Pattern LINE = Pattern.compile("([^\\r\\n]*)(\\r\\n?|\\n|\\z)");
  private static final Pattern PADDING = Pattern.compile("^[\\h\\v\\uFEFF\"']+|[\\h\\v\"]+$");
  private static final Pattern WHOLE = Pattern.compile("(\\d{1,18})(?:[.,]0+)?");
  private static final Pattern GROUPED =
      Pattern.compile("([1-9]\\d{0,2}(?:[.,'\\u2019\\uFFFD\\h]\\d{3}){1,5})(?:[.,]00?)?");
  private static final int LONGEST_QUOTED = 40;

  /** Takes the rows below the header. */
  interface Rows {
    void accept(Row row) throws IOException;
  }

  /** A row, with its cells trimmed and in lower case. */
  record Row(Path file, long line, List<String> header, List<String> cells) {
    boolean has(String column) {
      return header.contains(column);
    }

    String text(String column) {
      int index = header.indexOf(column);
      return index < cells.size() ? cells.get(index) : "";
    }

    /** A whole number, also with its thousands set apart or with zeros after a decimal mark. */
    long number(String column) throws IOException {
      for (Pattern form : List.of(GROUPED, WHOLE)) {
        Matcher digits = form.matcher(text(column));
        if (digits.matches()) {
          return Long.parseLong(digits.group(1).replaceAll("\\D", ""));
        }
      }
      throw wrong(column, "a whole number with all its digits");
    }

    IOException wrong(String column, String expected) {
      String text = text(column);
      String shown =
          text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
      String found = text.isEmpty() ? "empty" : "'" + shown + "'";
      return fault(file, line, column + " is " + found + ", and must be " + expected);
    }
  }

  private Spreadsheet() {}

  static IOException fault(Path file, long line, String what) {
    return new IOException(file + ", line " + line + ": " + what);
  }

  /** The header is the first line that names all the needed columns. */
  static void read(Path file, List<String> needed, Rows rows) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a CSV file");
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file));
        Reader text = new BufferedReader(new InputStreamReader(in, charset(file, in)))) {
      Matcher line = LINE.matcher(peek(text));
      for (long number = 1; line.find(); number++) {
        for (String delimiter : List.of(",", ";", "\t", "|")) {
          List<String> header = tidy(List.of(line.group(1).split(Pattern.quote(delimiter), -1)));
          if (header.containsAll(needed)) {
            text.skip(line.end());
            readRows(new Row(file, number, header, header), text, delimiter, rows);
            return;
          }
        }
      }
    }
    throw new IOException(file + " has no header with the columns " + String.join(", ", needed));
  }

  private static Charset charset(Path file, InputStream in) throws IOException {
    in.mark(Integer.BYTES);
    String start = new String(in.readNBytes(Integer.BYTES), StandardCharsets.ISO_8859_1);
    in.reset();
    if (start.equals("PK\3\4") || start.equals("\u00d0\u00cf\u0011\u00e0")) {
      throw new IOException(file + " is a workbook or an archive; save the sheet as CSV");
    }
    if (start.startsWith("\u00fe\u00ff") || start.indexOf(0) == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return start.startsWith("\u00ff\u00fe") || start.indexOf(0) == 1
        ? StandardCharsets.UTF_16LE
        : StandardCharsets.UTF_8;
  }

  private static CharBuffer peek(Reader text) throws IOException {
    CharBuffer head = CharBuffer.allocate(HEAD);
    text.mark(HEAD + 1);
    for (int read = 0; read >= 0 && head.hasRemaining(); ) {
      read = text.read(head);
    }
    text.reset();
    return head.flip();
  }

  private static void readRows(Row top, Reader text, String delimiter, Rows rows)
      throws IOException {
    for (String name : top.header) {
      if (!name.isEmpty() && top.header.indexOf(name) != top.header.lastIndexOf(name)) {
        throw fault(top.file, top.line, "two columns are named '" + name + "'; keep one");
      }
    }
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    long line = top.line + 1;
    try (CSVParser parser = format.parse(text)) {
      for (CSVRecord record : parser) {
        List<String> cells = tidy(record.toList());
        if (!cells.stream().allMatch(String::isEmpty) && !cells.equals(top.header)) {
          rows.accept(new Row(top.file, line, top.header, cells));
        }
        line = top.line + 1 + parser.getCurrentLineNumber();
      }
    } catch (UncheckedIOException e) {
      throw e.getCause() instanceof CSVException
          ? fault(top.file, line, "a quotation mark is not closed where its cell ends")
          : new IOException("cannot read " + top.file + ": " + e.getMessage(), e);
    }
  }

  private static List<String> tidy(List<String> cells) {
    return cells.stream()
        .map(cell -> PADDING.matcher(cell).replaceAll("").toLowerCase(Locale.ROOT))
        .toList();
  }
}
