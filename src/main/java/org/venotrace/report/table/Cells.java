package org.venotrace.report.table;

import java.io.IOException;

/** Takes the values of one row in the order of its columns, for a CSV file or a JSON object. */
public interface Cells {
  Cells text(String text) throws IOException;

  Cells number(long value) throws IOException;

  /** NaN is "not known". */
  Cells number(double value, int decimals) throws IOException;
}
