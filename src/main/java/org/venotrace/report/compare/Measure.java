package org.venotrace.report.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.job.compare.CompareJob;
import org.venotrace.diagnosis.Limit;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.packet.wlan.station.StationSummary;
import org.venotrace.report.table.StationColumns;
import org.venotrace.report.table.TextRow;
import org.venotrace.report.text.Units;
import org.venotrace.report.text.answer.ParallelStreams;

/** A row of compare.csv. An empty value is "not known". */
public record Measure(String name, String before, String after) {
  /** These say which flow it is, and not how it went. */
  private static final Set<String> OF_IDENTITY =
      Set.of("flow", "src_ip", "src_port", "dst_ip", "dst_port", "start_s", "bottleneck");

  private static final String BUDGET = "budget_";
  private static final String EVENTS = "events_";

  public static List<Measure> of(CompareJob.Outcome outcome) throws IOException {
    Map<String, String> before = values(outcome.before().analysis());
    Map<String, String> after = values(outcome.after().analysis());
    Set<String> names = new LinkedHashSet<>(before.keySet());
    names.addAll(after.keySet());
    List<Measure> measures = new ArrayList<>();
    for (String name : names) {
      Measure measure =
          new Measure(name, before.getOrDefault(name, ""), after.getOrDefault(name, ""));
      if (!measure.isAbsent()) {
        measures.add(measure);
      }
    }
    return measures;
  }

  /** A reason or a kind of event that neither capture has. */
  private boolean isAbsent() {
    return (name.startsWith(BUDGET) || name.startsWith(EVENTS))
        && (before + after).matches("[0.]*");
  }

  private static Map<String, String> values(Analysis analysis) throws IOException {
    FlowResult leading = analysis.listed().get(0);
    Map<String, String> values = TextRow.of(leading);
    values.keySet().removeAll(OF_IDENTITY);
    ParallelStreams streams = ParallelStreams.of(analysis.listed());
    values.putAll(
        new TextRow("loss_share", "streams", "total_goodput_bps")
            .number(leading.lossShare(), 6)
            .number(streams.flows().size())
            .number(streams.goodputBps(), 0)
            .cells());
    for (Limit reason : Limit.values()) {
      double seconds = leading.diagnosis().budget().nanos(reason) / 1e9;
      values.put(BUDGET + lowerCase(reason) + "_s", Units.fixed(seconds, 6));
    }
    for (Event.Kind kind : Event.Kind.values()) {
      values.put(EVENTS + lowerCase(kind), Long.toString(analysis.totals().events().count(kind)));
    }
    addStation(values, analysis.capture().air().stations(), leading.flow().air());
    return values;
  }

  /** The flow's own station or else the busiest, in its busier direction. */
  private static void addStation(
      Map<String, String> values, List<StationSummary> stations, Flow.Air air) throws IOException {
    if (stations.isEmpty()) {
      return;
    }
    StationSummary station =
        stations.stream()
            .filter(each -> each.station() == air.station())
            .findFirst()
            .orElse(stations.get(0));
    boolean up = air.frames() > 0 ? air.upload() : station.up().frames() > station.down().frames();
    TextRow row = new TextRow(StationColumns.NAMES);
    StationColumns.write(row, station, up ? station.up() : station.down());
    row.cells().remove("station");
    row.cells().forEach((name, value) -> values.put("station_" + name, value));
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
