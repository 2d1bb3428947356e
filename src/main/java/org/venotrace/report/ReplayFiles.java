package org.venotrace.report;

import java.io.IOException;
import java.util.List;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.table.Columns;
import org.venotrace.report.table.CsvFile;
import org.venotrace.report.table.SummaryJson;

/** replay.csv and replay.json. */
public final class ReplayFiles {
  public static final String TABLE = "replay.csv";

  private ReplayFiles() {}

  public static void write(OutputFiles files, List<WhatIf> whatIfs) throws IOException {
    writeTable(files, whatIfs);
    files.write("replay.json", SummaryJson.of(whatIfs.get(0)));
  }

  static void writeTable(OutputFiles files, List<WhatIf> whatIfs) throws IOException {
    CsvFile table = files.csv(TABLE, Columns.REPLAY);
    for (WhatIf whatIf : whatIfs) {
      for (Prediction prediction : whatIf.predictions()) {
        Columns.prediction(table, whatIf, prediction);
        table.endRow();
      }
    }
  }
}
