package org.venotrace.report.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.venotrace.analysis.FlowResult;
import org.venotrace.report.text.Units;

/** A row's cells as the CSV files spell them, by column, for tables that are made of other ones. */
public final class TextRow implements Cells {
  private final String[] columns;
  private final Map<String, String> cells = new LinkedHashMap<>();

  public TextRow(String... columns) {
    this.columns = columns;
  }

  /** The flow's row of flows.csv. */
  public static Map<String, String> of(FlowResult flow) throws IOException {
    TextRow row = new TextRow(Columns.FLOWS);
    Columns.flow(row, flow);
    return row.cells();
  }

  /** Writes such a cell. As text, a negative number would be taken for a formula. */
  public static void write(CsvFile table, String cell) throws IOException {
    if (cell.matches("-\\d+(\\.\\d{1,9})?")) {
      table.number(Double.parseDouble(cell), new BigDecimal(cell).scale());
    } else {
      table.text(cell);
    }
  }

  public Map<String, String> cells() {
    return cells;
  }

  @Override
  public TextRow text(String text) {
    cells.put(columns[cells.size()], text);
    return this;
  }

  @Override
  public TextRow number(long value) {
    return text(Long.toString(value));
  }

  @Override
  public TextRow number(double value, int decimals) {
    return text(Double.isFinite(value) ? Units.fixed(value, decimals) : "");
  }
}
