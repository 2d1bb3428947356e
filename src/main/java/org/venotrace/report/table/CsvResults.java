package org.venotrace.report.table;

import java.io.IOException;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.ResultSink;
import org.venotrace.cause.Verdict;
import org.venotrace.diagnosis.TimeBudget;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.report.file.OutputFiles;

/** Writes flows.csv, losses.csv, events.csv and budget.csv as the results come. */
public final class CsvResults implements ResultSink {
  /** A shorter flow has no time to explain, and a capture may hold a million. */
  private static final long LEAST_BUDGET = 100_000_000;

  private final CsvFile flows;
  private final CsvFile losses;
  private final CsvFile events;
  private final CsvFile budget;

  public CsvResults(OutputFiles files) throws IOException {
    flows = new CsvFile(files.create("flows.csv"), Columns.FLOWS);
    losses = new CsvFile(files.create("losses.csv"), Columns.LOSSES);
    events = new CsvFile(files.create("events.csv"), EventColumns.NAMES);
    budget = new CsvFile(files.create("budget.csv"), Columns.BUDGET);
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
    if (result.diagnosis().budget().total() >= LEAST_BUDGET) {
      for (TimeBudget.Item item : result.diagnosis().budget().items()) {
        Columns.budgetItem(budget, result.diagnosis(), item);
        budget.endRow();
      }
    }
  }
}
