package org.venotrace.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.venotrace.analysis.Request;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.table.Columns;
import org.venotrace.report.table.CsvFile;

/** What the commands that read a capture write, and where. */
public final class Reports {
  public static final String PAGE = "report.html";

  private Reports() {}

  public static void writeReplay(OutputFiles files, List<WhatIf> whatIfs) throws IOException {
    CsvFile table = files.csv("replay.csv", Columns.REPLAY);
    for (WhatIf whatIf : whatIfs) {
      for (Prediction prediction : whatIf.predictions()) {
        Columns.prediction(table, whatIf, prediction);
        table.endRow();
      }
    }
  }

  /** reports/ and the capture's name, less the endings of capture and compression formats. */
  public static Path defaultFolder(Request input) {
    String name =
        input.name().replaceFirst("(?i)(\\.(pcapng|pcap|cap|dmp))?(\\.(gz|xz|zst|bz2|lz4))?$", "");
    return Path.of("reports", name.replace(".", "").isBlank() ? "capture" : name);
  }
}
