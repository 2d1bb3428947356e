package org.venotrace.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.venotrace.model.Gamma;
import org.venotrace.model.ThroughputModel;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.table.CsvFile;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.terminal.TextTable;
import org.venotrace.report.text.Units;

/** The work of the model command: the throughput equations at every point of a sweep. */
public final class ModelTable {
  private static final Rule MILLIS = Rule.number(0.001, 600_000);
  private static final Rule COUNT = Rule.whole(0, Integer.MAX_VALUE);

  private static final Knob LOSS =
      new Knob("loss", "0.01", "SHARE", Rule.share(), "p: loss indications for each packet sent");
  private static final Knob RTT = new Knob("rtt-ms", "100", "MS", MILLIS, "Mean round trip");
  private static final Knob TIMEOUT =
      new Knob(
          "timeout-ms",
          "",
          "MS",
          Rule.number(0, 600_000),
          "T0, the first timeout (default: two round trips, and 200 at least)");
  private static final Knob MAX_WINDOW =
      new Knob("max-window", "", "PACKETS", Rule.number(1, 1e9), "Wmax (default: no limit)");
  private static final Knob BASE_RTT =
      new Knob(
          "base-rtt-ms",
          "",
          "MS",
          MILLIS,
          "Least round trip: with --max-window, gives gamma by equation 23");
  private static final Knob BETA =
      new Knob("beta", "3", "PACKETS", Rule.number(0, 1e6), "Veno's threshold in equation 23");
  private static final Knob RANDOM_CUTS =
      new Knob("random-cuts", "", "N", COUNT, "Cuts to 4/5 counted, for gamma by equation 24");
  private static final Knob CONGESTIVE_CUTS =
      new Knob("congestive-cuts", "", "N", COUNT, "Cuts to 1/2 counted, for the same");
  private static final Knob GAMMA =
      new Knob("gamma", "", "SHARE", Rule.number(0, 0.999), "A gamma of your own");

  public static final List<Knob> KNOBS =
      List.of(
          LOSS,
          RTT,
          TIMEOUT,
          MAX_WINDOW,
          Knobs.MSS,
          Knobs.DELAYED_ACK,
          BASE_RTT,
          BETA,
          RANDOM_CUTS,
          CONGESTIVE_CUTS,
          GAMMA);

  /** Rates are in bits of payload a second. */
  private record Row(Values values, ThroughputModel model, String name, double gamma) {
    double full() {
      return model.full(gamma) * values.whole(Knobs.MSS) * 8;
    }

    double approximate() {
      return model.approximate(gamma) * values.whole(Knobs.MSS) * 8;
    }

    String equation() {
      return model.isWindowLimited(gamma) ? "18" : "11";
    }
  }

  private final List<Values> points;
  private final List<Row> rows = new ArrayList<>();

  /** Throws IllegalArgumentException, naming the option, if a point is impossible. */
  public ModelTable(List<Values> points) {
    this.points = points;
    points.forEach(this::add);
  }

  private void add(Values values) {
    if (values.number(LOSS) == 0 && !values.has(MAX_WINDOW)) {
      throw new IllegalArgumentException("--loss 0 needs --max-window: nothing else sets a limit");
    }
    double rtt = values.number(RTT) / 1000;
    ThroughputModel model =
        new ThroughputModel(
            values.number(LOSS),
            rtt,
            values.has(TIMEOUT) ? values.number(TIMEOUT) / 1000 : Math.max(0.2, 2 * rtt),
            values.text(Knobs.DELAYED_ACK).equals("yes") ? 2 : 1,
            values.numberOr(MAX_WINDOW, Double.POSITIVE_INFINITY));
    rows.add(new Row(values, model, "reno", Gamma.RENO));
    if (values.has(BASE_RTT) || values.sets(BETA)) {
      rows.add(new Row(values, model, "veno-estimated", estimated(values)));
    }
    if (values.has(RANDOM_CUTS) || values.has(CONGESTIVE_CUTS)) {
      rows.add(new Row(values, model, "veno-measured", measured(values)));
    }
    if (values.has(GAMMA)) {
      rows.add(new Row(values, model, "given-gamma", values.number(GAMMA)));
    }
    rows.add(new Row(values, model, "veno-at-best", Gamma.ALL_RANDOM));
  }

  private static double estimated(Values values) {
    if (!values.has(BASE_RTT) || !values.has(MAX_WINDOW)) {
      throw new IllegalArgumentException("equation 23 needs both --base-rtt-ms and --max-window");
    }
    if (values.number(BASE_RTT) > values.number(RTT)) {
      throw new IllegalArgumentException("--base-rtt-ms cannot be more than --rtt-ms");
    }
    return Gamma.estimated(
        values.number(RTT),
        values.number(BASE_RTT),
        values.number(BETA),
        values.number(MAX_WINDOW));
  }

  private static double measured(Values values) {
    double gamma =
        Gamma.measured(
            (long) values.numberOr(RANDOM_CUTS, 0), (long) values.numberOr(CONGESTIVE_CUTS, 0));
    if (Double.isNaN(gamma)) {
      throw new IllegalArgumentException("--random-cuts and --congestive-cuts cannot both be 0");
    }
    return gamma;
  }

  public void print(Terminal terminal) {
    List<Knob> shown = new ArrayList<>(List.of(LOSS, RTT));
    Values.swept(KNOBS, points).stream().filter(knob -> !shown.contains(knob)).forEach(shown::add);
    List<String> headings = new ArrayList<>();
    shown.forEach(knob -> headings.add(">" + knob.name()));
    headings.addAll(List.of("model", ">gamma", ">full form", ">equation", ">approximation (19)"));
    TextTable table = new TextTable(headings.toArray(String[]::new));
    for (Row row : rows) {
      List<String> cells = new ArrayList<>();
      shown.forEach(knob -> cells.add(row.values().text(knob)));
      cells.addAll(List.of(row.name(), Units.fixed(row.gamma(), 3), Units.rate(row.full())));
      cells.addAll(List.of(row.equation(), Units.rate(row.approximate())));
      table.row(cells.toArray(String[]::new));
    }
    terminal.table(table);
    terminal.blankLine();
    terminal.paragraph(
        "Veno lies between reno (Padhye's equation) and veno-at-best, where it takes every loss for"
            + " random. The equations know no link rate.");
  }

  public void write(Path folder) throws IOException {
    List<String> columns = new ArrayList<>(List.of("model", "model_gamma", "equation"));
    columns.addAll(List.of("full_bps", "approximate_bps", "model_timeout_ms"));
    KNOBS.forEach(knob -> columns.add(knob.column()));
    try (OutputFiles files = new OutputFiles(folder)) {
      CsvFile csv = files.csv("model.csv", columns.toArray(String[]::new));
      for (Row row : rows) {
        csv.text(row.name()).number(row.gamma(), 4).text(row.equation());
        csv.number(row.full(), 0).number(row.approximate(), 0);
        csv.number(row.model().timeout() * 1000, 3);
        for (Knob knob : KNOBS) {
          csv.text(row.values().text(knob));
        }
        csv.endRow();
      }
      files.commit();
    }
  }
}
