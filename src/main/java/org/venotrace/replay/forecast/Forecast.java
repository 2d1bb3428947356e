package org.venotrace.replay.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.venotrace.path.course.Numbers;
import org.venotrace.replay.run.Delivery;
import org.venotrace.replay.run.Run;

/** One sender's runs of the whole transfer in the kept worlds. */
public record Forecast(List<Run> runs) {
  /** If the runs in so many worlds agree this closely, more would tell nothing new. */
  private static final int FIRST_WORLDS = 4;

  private static final double AGREEMENT = 1.01;

  public static Forecast of(Trials trials, String algorithm, List<Long> kept) {
    List<Long> worlds = kept.subList(0, Math.min(kept.size(), trials.worlds()));
    int first = Math.min(FIRST_WORLDS, worlds.size());
    List<Run> runs = new ArrayList<>(run(trials, algorithm, worlds.subList(0, first)));
    Numbers goodputs = new Forecast(runs).goodputs(run -> Stream.of(run.total()));
    if (goodputs.quantile(1) > AGREEMENT * goodputs.quantile(0)) {
      runs.addAll(run(trials, algorithm, worlds.subList(first, worlds.size())));
    }
    return new Forecast(List.copyOf(runs));
  }

  private static List<Run> run(Trials trials, String algorithm, List<Long> worlds) {
    return worlds.parallelStream().map(world -> trials.run(algorithm, world)).toList();
  }

  /** Of some of each run's deliveries. */
  Numbers goodputs(Function<Run, Stream<Delivery>> chosen) {
    return Numbers.of(runs.stream().flatMap(chosen).mapToDouble(Delivery::goodputBps).toArray());
  }

  /** Of all streams together. */
  public double goodputBps() {
    return goodputs(run -> Stream.of(run.total())).midmean();
  }

  public boolean finished() {
    return runs.stream().allMatch(Run::finished);
  }

  /** The index of the run that stands for them all. */
  public int typical() {
    double middle = goodputBps();
    return runs.indexOf(
        runs.stream()
            .min(Comparator.comparingDouble(run -> Math.abs(run.total().goodputBps() - middle)))
            .orElseThrow());
  }
}
