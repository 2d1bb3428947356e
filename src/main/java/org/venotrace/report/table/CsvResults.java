package org.venotrace.report.table;

import java.io.IOException;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.ResultSink;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.report.file.OutputFiles;

/** Writes flows.csv, losses.csv and events.csv as the results come. */
public final class CsvResults implements ResultSink {
  private final CsvFile flows;
  private final CsvFile losses;
  private final CsvFile events;

  public CsvResults(OutputFiles files) throws IOException {
    flows = new CsvFile(files.create("flows.csv"), Columns.FLOWS);
    losses = new CsvFile(files.create("losses.csv"), Columns.LOSSES);
    events = new CsvFile(files.create("events.csv"), EventColumns.NAMES);
  }

  @Override
  public void loss(Flow flow, Verdict verdict) throws IOException {
    Columns.loss(losses, flow, verdict);
    losses.endRow();
  }

  @Override
  public void event(Event event) throws IOException {
    EventColumns.write(events, event);
    events.endRow();
  }

  @Override
  public void flow(FlowResult result) throws IOException {
    Columns.flow(flows, result);
    flows.endRow();
  }
}
