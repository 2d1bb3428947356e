package org.venotrace.report.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.venotrace.replay.Baseline;
import org.venotrace.replay.PathValue;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.terminal.TextTable;

/** One flow's what-if for people to read. */
public final class WhatIfText {
  private static final int MAX_BURSTS = 12;

  private WhatIfText() {}

  /** The senders' results, how far to trust them, and the path that they ran on. */
  public static void print(Terminal terminal, WhatIf ofFlow) {
    WhatIf whatIf = ofFlow.overall();
    Baseline baseline = whatIf.baseline();
    terminal.heading(heading(whatIf));
    if (baseline != null) {
      terminal.table(senders(whatIf, baseline));
      terminal.blankLine();
    }
    terminal.remarks(caveats(whatIf));
    if (!whatIf.path().isEmpty()) {
      TextTable path = new TextTable(whatIf.changed() ? "changed path" : "inferred path", ">", "");
      whatIf.path().forEach(value -> path.row(value.label(), amount(value), remark(value)));
      terminal.blankLine();
      terminal.table(path);
    }
  }

  private static String heading(WhatIf whatIf) {
    List<Long> streams = whatIf.streams();
    return "What if "
        + (streams.size() == 1
            ? "flow " + whatIf.flow()
            : "flows "
                + Answer.listed(streams.stream().map(String::valueOf).toList())
                + " together")
        + " had used another congestion control"
        + (whatIf.changed() ? ", on a changed path?" : "?");
  }

  /** The time that each sender takes for each burst; nothing if the flow has no pauses. */
  public static void printBursts(Terminal terminal, WhatIf whatIf) {
    Baseline baseline = whatIf.baseline();
    if (baseline == null || baseline.burstSeconds().size() < 2) {
      return;
    }
    List<String> headings = new ArrayList<>(List.of(">burst", ">recorded"));
    whatIf.predictions().forEach(prediction -> headings.add(">" + prediction.algorithm()));
    TextTable table = new TextTable(headings.toArray(new String[0]));
    int bursts = baseline.burstSeconds().size();
    for (int burst = 0; burst < Math.min(bursts, MAX_BURSTS); burst++) {
      List<String> row = new ArrayList<>();
      row.add(Integer.toString(burst + 1));
      row.add(Units.duration(baseline.burstSeconds().get(burst)));
      for (Prediction prediction : whatIf.predictions()) {
        List<Double> seconds = prediction.burstSeconds();
        row.add(burst < seconds.size() ? Units.duration(seconds.get(burst)) : Units.UNKNOWN);
      }
      table.row(row.toArray(new String[0]));
    }
    terminal.blankLine();
    terminal.table(table);
    if (bursts > MAX_BURSTS) {
      terminal.line("  and " + Units.count(bursts - MAX_BURSTS) + " more; the JSON has them all");
    }
  }

  /** Fastest first, unless the replay is not good enough to rank them. */
  public static List<Prediction> ordered(WhatIf whatIf) {
    List<Prediction> predictions = new ArrayList<>(whatIf.predictions());
    if (whatIf.trust().allowsRanking()) {
      predictions.sort(Comparator.comparingDouble(Prediction::goodputBps).reversed());
    }
    return predictions;
  }

  /** How far to trust it, the check against the capture, and the replay's own notes. */
  public static List<Remark> caveats(WhatIf ofFlow) {
    WhatIf whatIf = ofFlow.overall();
    String trust =
        switch (whatIf.trust()) {
          case GOOD -> "Good. ";
          case FAIR -> "Fair. ";
          case POOR_FIT, TOO_SHORT -> "Low, so the senders are not ranked. ";
        };
    List<Remark> remarks = new ArrayList<>(List.of(new Remark("Trust", trust + whatIf.reason())));
    Baseline baseline = whatIf.baseline();
    if (baseline != null) {
      remarks.add(new Remark("Check", check(baseline)));
      remarks.add(new Remark("Loss recovery", whatIf.stack()));
    }
    whatIf.notes().forEach(note -> remarks.add(new Remark("Note", note)));
    return remarks;
  }

  private static String check(Baseline baseline) {
    double error = baseline.error();
    return "The recorded sender is most like "
        + baseline.algorithm()
        + (baseline.alike().isEmpty() ? "" : " (or " + String.join(", ", baseline.alike()) + ")")
        + ", whose replay is "
        + (Math.abs(error) < 0.01
            ? "within 1% of"
            : Units.percent(Math.abs(error)) + (error > 0 ? " faster than" : " slower than"))
        + " the capture. It resends "
        + Units.count(Math.round(baseline.resends().replayed()))
        + " (captured: "
        + Units.count(Math.round(baseline.resends().recorded()))
        + ")"
        + roundTrips(baseline.roundTripSeconds())
        + ". Gains are measured against it.";
  }

  private static String roundTrips(Baseline.Pair trips) {
    return Double.isNaN(trips.recorded() + trips.replayed())
        ? ""
        : ", with round trips of "
            + Units.duration(trips.replayed())
            + " ("
            + Units.duration(trips.recorded())
            + ")";
  }

  public static String amount(PathValue value) {
    double number = value.value();
    String amount =
        switch (value.unit()) {
          case BITS_PER_SECOND -> Units.rate(number);
          case SECONDS -> Units.duration(number);
          case PACKETS -> Units.count(Math.round(number), "packet", "packets");
          case BYTES -> Units.bytes(number);
          case SHARE -> Units.percent(number);
          case FLAG -> number > 0 ? "yes" : "no";
          case COUNT ->
              number == Math.rint(number) ? Units.count((long) number) : Units.brief(number);
        };
    return value.basis() == PathValue.Basis.LOWER_BOUND ? "at least " + amount : amount;
  }

  private static String remark(PathValue value) {
    boolean changed = value.basis() == PathValue.Basis.CHANGED;
    return changed ? ("(changed) " + value.remark()).strip() : value.remark();
  }

  private static TextTable senders(WhatIf whatIf, Baseline baseline) {
    boolean bursts = baseline.burstSeconds().size() > 1;
    TextTable table =
        new TextTable(
            "sender",
            ">Mbit/s",
            ">likely range",
            ">vs recorded",
            ">vs reno",
            bursts ? ">mean burst" : ">time",
            ">resent",
            ">timeouts",
            ">queue delay");
    table.row(
        "(recorded)",
        megabits(baseline.goodputBps()),
        "",
        "",
        "",
        Units.duration(bursts ? Gain.mean(baseline.burstSeconds()) : baseline.durationSeconds()));
    for (Prediction prediction : ordered(whatIf)) {
      table.row(
          prediction.algorithm(),
          megabits(prediction.goodputBps()),
          megabits(prediction.lowBps()) + " - " + megabits(prediction.highBps()),
          Units.change(prediction.versusRecording()),
          Units.change(prediction.versusReno()),
          Units.duration(
              bursts ? Gain.mean(prediction.burstSeconds()) : prediction.durationSeconds()),
          Units.count(prediction.retransmissions()),
          Units.count(prediction.timeouts()),
          Units.duration(prediction.meanQueueDelayMs() / 1e3));
    }
    return table;
  }

  private static String megabits(double bitsPerSecond) {
    double megabits = bitsPerSecond / 1e6;
    return megabits < 1 ? Units.fixed(megabits, 3) : Units.brief(megabits);
  }
}
