package org.venotrace.report.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

class CsvFileTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  @Test
  void quotesTextAndKeepsASpreadsheetFromRunningIt() throws IOException {
    CsvFile csv = new CsvFile(bytes, "a", "b", "c");
    csv.number(Double.NaN, 2).text("café, \"x\"").number(-0.5, 2).endRow();
    csv.text("=1+1").text("@home").text("").endRow();

    assertEquals(
        "a,b,c\r\n,\"café, \"\"x\"\"\",-0.50\r\n'=1+1,'@home,\r\n",
        bytes.toString(StandardCharsets.UTF_8));
  }

  @Property(tries = 300, seed = "1")
  void anyRowReadsBack(
      @ForAll @StringLength(max = 400) String text,
      @ForAll long whole,
      @ForAll double value,
      @ForAll @IntRange(max = 9) int decimals)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new CsvFile(out, "a", "b", "c").text("x" + text).number(whole).number(value, decimals).endRow();
    CSVRecord row =
        CSVParser.parse(out.toString(StandardCharsets.UTF_8), CSVFormat.RFC4180)
            .getRecords()
            .get(1);
    assertEquals("x" + text, row.get(0));
    assertEquals(whole, Long.parseLong(row.get(1)));
    assertEquals(decimals, new BigDecimal(row.get(2)).scale());
    assertEquals(
        value,
        Double.parseDouble(row.get(2)),
        0.501 * Math.pow(10, -decimals) + 4 * Math.ulp(value));
  }

  @Test
  void refusesARowOfAnotherLength() throws IOException {
    CsvFile csv = new CsvFile(bytes, "a", "b").number(1);
    assertThrows(IllegalStateException.class, csv::endRow);
  }
}
