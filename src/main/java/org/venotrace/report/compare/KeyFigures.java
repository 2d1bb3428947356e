package org.venotrace.report.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.venotrace.cause.Cause;
import org.venotrace.flow.Event;
import org.venotrace.report.text.Units;

/** The measures that people look at first, with their units, for the terminal and the page. */
public final class KeyFigures {
  /** One line of a table. The change is empty where it has no meaning. */
  public record Line(String label, String before, String after, String change) {}

  private final Map<String, Measure> measures = new LinkedHashMap<>();
  private final Map<String, List<Line>> groups = new LinkedHashMap<>();
  private List<Line> lines = new ArrayList<>();

  private KeyFigures(List<Measure> all) {
    all.forEach(measure -> measures.put(measure.name(), measure));
  }

  /** By the heading of their group. */
  public static Map<String, List<Line>> of(List<Measure> measures) {
    KeyFigures figures = new KeyFigures(measures);
    figures.addTransfer();
    figures.addPath();
    figures.addAir();
    figures.groups.values().removeIf(List::isEmpty);
    return figures.groups;
  }

  private void addTransfer() {
    begin("The transfer");
    add("goodput_bps", "goodput", Units::rate);
    Measure streams = measures.get("streams");
    if (streams != null && !(streams.before() + streams.after()).equals("11")) {
      addCount("streams", "parallel streams");
      add("total_goodput_bps", "goodput of all streams", Units::rate);
    }
    add("unique_bytes", "data", Units::bytes);
    add("duration_s", "time", Units::duration);
    addDelay("mean_rtt_ms", "mean round trip");
    begin("Losses and events");
    add("loss_share", "packets lost", Units::percent);
    for (Cause cause : Cause.values()) {
      addCount(Units.word(cause), Units.word(cause) + " losses");
    }
    addCount("timeouts", "timeouts");
    addCount("spurious_retransmissions", "needless resends");
    addCount("congestion_marks", "ECN marks");
    for (Event.Kind kind : Event.Kind.values()) {
      addCount("events_" + kind.name().toLowerCase(Locale.ROOT), Units.word(kind) + " events");
    }
  }

  private void addPath() {
    begin("The path");
    add("bottleneck_bps", "bottleneck", Units::rate);
    addWord("queue_kind", "its queue");
    addDelay("queue_delay_ms", "wait in that queue");
    addDelay("base_rtt_ms", "base round trip");
    add("policer_burst_bytes", "policer's burst", Units::bytes);
    addDelay("forth_delay_ms", "data, one way");
    addDelay("back_delay_ms", "ACKs, one way");
  }

  private void addAir() {
    begin("Wi-Fi");
    add("station_median_rate_bps", "link rate", Units::rate);
    add("station_retry_share", "retries", Units::percent);
    addCount("station_given_up", "frames given up");
    add("station_signal_dbm", "signal at the monitor", dbm -> Units.fixed(dbm, 0) + " dBm");
    add("station_airtime_share", "airtime", Units::percent);
    add("station_others_airtime_share", "others' airtime", Units::percent);
    addWord("station_trouble", "held back by");
  }

  private void begin(String heading) {
    lines = new ArrayList<>();
    groups.put(heading, lines);
  }

  private void addDelay(String name, String label) {
    add(name, label, milliseconds -> Units.duration(milliseconds / 1e3));
  }

  /** Left out if both are 0. Counts depend on the transfers' sizes, so no change is given. */
  private void addCount(String name, String label) {
    Measure measure = measures.get(name);
    if (measure != null && !(measure.before() + measure.after()).matches("0*")) {
      DoubleFunction<String> count = value -> Units.count(Math.round(value));
      lines.add(new Line(label, shown(measure.before(), count), shown(measure.after(), count), ""));
    }
  }

  private void addWord(String name, String label) {
    Measure measure = measures.get(name);
    if (measure != null && !(measure.before() + measure.after()).matches("(unknown)*")) {
      lines.add(new Line(label, orUnknown(measure.before()), orUnknown(measure.after()), ""));
    }
  }

  private void add(String name, String label, DoubleFunction<String> format) {
    Measure measure = measures.get(name);
    if (measure == null || (measure.before() + measure.after()).isEmpty()) {
      return;
    }
    boolean both = !measure.before().isEmpty() && !measure.after().isEmpty();
    double before = both ? Double.parseDouble(measure.before()) : 0;
    lines.add(
        new Line(
            label,
            shown(measure.before(), format),
            shown(measure.after(), format),
            before > 0 ? ChangeText.change(Double.parseDouble(measure.after()) / before) : ""));
  }

  private static String shown(String cell, DoubleFunction<String> format) {
    return cell.isEmpty() ? Units.UNKNOWN : format.apply(Double.parseDouble(cell));
  }

  private static String orUnknown(String word) {
    return word.isEmpty() ? Units.UNKNOWN : word;
  }
}
