package org.venotrace.report.html;

import java.io.IOException;
import java.util.List;
import org.venotrace.report.table.Cells;
import org.venotrace.report.table.Json;
import org.venotrace.report.text.Remark;

/** Tables in a page's data, as rows of bare values: names in each row would double their size. */
final class PageRows {
  /** Fills the cells of one item's row. */
  interface RowWriter<T> {
    void write(Cells cells, T item) throws IOException;
  }

  private PageRows() {}

  /** As {@code records} in packed.js reads it. */
  static <T> void write(Json json, String[] columns, List<T> items, RowWriter<T> row)
      throws IOException {
    json.object(
        () -> {
          json.at("columns").texts(List.of(columns));
          json.at("rows")
              .array(
                  () -> {
                    for (T item : items) {
                      json.array(() -> row.write(values(json), item));
                    }
                  });
        });
  }

  /** Pairs of a label and its text. */
  static void remarks(Json json, List<Remark> remarks) throws IOException {
    json.array(
        () -> {
          for (Remark remark : remarks) {
            json.texts(List.of(remark.label(), remark.text()));
          }
        });
  }

  private static Cells values(Json json) {
    return new Cells() {
      @Override
      public Cells text(String text) throws IOException {
        json.text(text);
        return this;
      }

      @Override
      public Cells number(long value) throws IOException {
        json.number(value);
        return this;
      }

      @Override
      public Cells number(double value, int decimals) throws IOException {
        json.number(value, decimals);
        return this;
      }
    };
  }
}
