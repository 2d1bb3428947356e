package org.venotrace.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.venotrace.path.course.Numbers;

/**
 * Predicts from each labelled case the senders that were not captured, and prints the error against
 * their real runs: for each case, by sender, by kind of path and by trust.
 *
 * <p>The arguments are views with commas between, then folders of cases laid out as in traces/. A
 * view is a capture (sender, receiver, mid, air). Where a case has no other senders' runs, only the
 * replay of its own sender is compared. The system property {@code paths} also lists each path.
 */
public final class WhatIfEvaluation {
  /** One prediction against one real run. */
  record Trial(String kind, Trust trust, Prediction prediction, double truth) {
    /** At most 1: a real sender that collapses would swamp the mean. */
    double error() {
      return Math.min(1, Math.abs(prediction.goodputBps() / truth - 1));
    }

    boolean isInRange() {
      return prediction.lowBps() <= truth && truth <= prediction.highBps();
    }
  }

  private final String view;
  private final List<Trial> trials = new ArrayList<>();
  private final Numbers unchanged = new Numbers();
  private int cases;
  private int named;

  WhatIfEvaluation(String view) {
    this.view = view;
  }

  public static void main(String[] arguments) throws IOException {
    for (String view : arguments[0].split(",", -1)) {
      WhatIfEvaluation evaluation = new WhatIfEvaluation(view);
      System.out.println("== " + view);
      for (String parent : List.of(arguments).subList(1, arguments.length)) {
        try (Stream<Path> folders = Files.walk(Path.of(parent), 1)) {
          for (Path folder : folders.sorted().toList()) {
            if (Files.exists(evaluation.capture(folder))) {
              System.out.println(evaluation.add(folder));
            }
          }
        }
      }
      evaluation.print();
    }
  }

  private Path capture(Path folder) {
    return folder.resolve(view + ".pcap.gz");
  }

  List<Trial> trials() {
    return trials;
  }

  /** The cases whose recorded sender was guessed right. */
  int named() {
    return named;
  }

  /** Replays one case, and returns its line. */
  String add(Path folder) throws IOException {
    JsonNode facts = new ObjectMapper().readTree(folder.resolve("case.json").toFile());
    String recorded = facts.get("cc").asText();
    Map<String, JsonNode> runs = new TreeMap<>(Map.of(recorded, facts));
    facts.path("what_if").properties().forEach(run -> runs.put(run.getKey(), run.getValue()));
    ReplayOptions options =
        new ReplayOptions(List.copyOf(runs.keySet()), null, PathChanges.NONE, 1);
    List<Recording> flows = new ArrayList<>(Recordings.all(capture(folder)));
    // Of parallel streams, the real runs' figures are those of this one.
    flows.sort(
        Comparator.comparing(one -> one.flow().source().port() != facts.path("src_port").asInt()));
    WhatIf whatIf = Replayer.replay(flows, 1, options).get(0);

    String name = String.valueOf(folder.getFileName());
    Baseline baseline = whatIf.baseline();
    if (baseline == null) {
      throw new IOException(name + ": " + whatIf.reason());
    }
    cases++;
    named += baseline.algorithm().equals(recorded) ? 1 : 0;
    StringBuilder line =
        new StringBuilder(
            format(
                "%-17s %-4s %-5.5s %-8s",
                name, whatIf.trust(), whatIf.stack(), baseline.algorithm()));
    for (Prediction prediction : whatIf.predictions()) {
      double truth =
          facts
              .path("what_if")
              .path(prediction.algorithm())
              .path("goodput_bps")
              .asDouble(facts.get("goodput_bps").asDouble());
      Trial trial = new Trial(name.replaceAll("-.*", ""), whatIf.trust(), prediction, truth);
      if (runs.size() == 1 || !prediction.algorithm().equals(recorded)) {
        trials.add(trial);
        unchanged.add(Math.min(1, Math.abs(baseline.goodputBps() / truth - 1)));
      }
      double percent = 100 * (prediction.goodputBps() / truth - 1);
      line.append(
          format(" %.4s %+3.0f%s", prediction.algorithm(), percent, trial.isInRange() ? " " : "!"));
    }
    Baseline.Pair resends = baseline.resends();
    Baseline.Pair trips = baseline.roundTripSeconds();
    if (Boolean.getBoolean("paths")) {
      whatIf
          .path()
          .forEach(
              value ->
                  line.append(
                      format("%n    %s %.4g %s", value.key(), value.value(), value.remark())));
    }
    return line
        + format(
            " resent %.0f/%.0f rtt %.1f/%.1f",
            resends.replayed(), resends.recorded(), 1e3 * trips.replayed(), 1e3 * trips.recorded());
  }

  private void print() {
    if (cases < 2) {
      return;
    }
    System.out.println(
        format("%-12s %5s %7s %7s %8s %6s", "", "runs", "mean", "p90", "in range", "width"));
    printBy(trial -> trial.prediction().algorithm());
    printBy(Trial::kind);
    printBy(trial -> trial.trust().name());
    printRow("all " + view, trials);
    System.out.println(
        format(
            "\"As recorded\" would be off by %.1f%%. The recorded sender was named in %d of %d.",
            100 * unchanged.mean(), named, cases));
  }

  private void printBy(Function<Trial, String> group) {
    trials.stream()
        .collect(Collectors.groupingBy(group, TreeMap::new, Collectors.toList()))
        .forEach(WhatIfEvaluation::printRow);
  }

  private static void printRow(String title, List<Trial> trials) {
    Numbers errors = new Numbers();
    Numbers widths = new Numbers();
    for (Trial trial : trials) {
      errors.add(100 * trial.error());
      widths.add(
          100 * (trial.prediction().highBps() - trial.prediction().lowBps()) / trial.truth());
    }
    double held = 100.0 * trials.stream().filter(Trial::isInRange).count() / trials.size();
    System.out.println(
        format(
            "%-12s %5d %6.1f%% %6.1f%% %7.0f%% %5.0f%%",
            title, trials.size(), errors.mean(), errors.quantile(0.9), held, widths.median()));
  }

  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
