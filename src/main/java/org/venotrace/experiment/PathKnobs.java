package org.venotrace.experiment;

import java.util.List;
import org.venotrace.sim.queue.Discipline;

/** The options for a simulation's queues, token buckets, changing rate and way back. */
final class PathKnobs {
  private static final Rule RATE = Rule.number(0.001, 100_000);
  private static final Rule DISCIPLINE = Rule.oneOf(Discipline.labels().toArray(String[]::new));
  private static final Rule MILLIS = Rule.number(0.01, 60_000);
  private static final int MOST_STEPS = 1000;

  static final Knob QUEUE =
      new Knob(
          "queue",
          "drop-tail",
          "KIND",
          DISCIPLINE,
          "Each bottleneck's queue: drop-tail, codel, fq_codel, pie or red");
  static final Knob TARGET =
      new Knob("target-ms", "", "MS", MILLIS, "The delay that CoDel (5) or PIE (15) aims at");
  static final Knob INTERVAL =
      new Knob("interval-ms", "100", "MS", MILLIS, "How long CoDel lets the delay stay above that");
  static final Knob STEPS =
      new Knob(
          "mbps-steps",
          "",
          "S:RATE/...",
          Rule.pair(Rule.number(0, 1e6), ":", Rule.number(0, 100_000)).repeated("/", MOST_STEPS),
          "Changes of the first link's rate: 10:4/20:10 is 4 Mbit/s from 10 s to 20 s");
  static final Knob SHAPER_MBPS =
      new Knob("shaper-mbps", "", "RATE", RATE, "A token bucket that delays, at the first link");
  static final Knob POLICER_MBPS =
      new Knob("policer-mbps", "", "RATE", RATE, "A token bucket that drops, in front of it");
  static final Knob BURST =
      new Knob("burst-kb", "100", "KB", Rule.number(0.1, 1e9), "The depth of either bucket");
  static final Knob BACK_MBPS =
      new Knob("back-mbps", "", "RATE", RATE, "A bottleneck on the way back (default: none)");
  static final Knob BACK_BUFFER =
      new Knob("back-buffer", "100", "PACKETS", Rule.whole(2, 1_000_000), "What that holds");
  static final Knob BACK_QUEUE =
      new Knob("back-queue", "drop-tail", "KIND", DISCIPLINE, "Its queue");

  static final List<Knob> ALL =
      List.of(
          QUEUE,
          TARGET,
          INTERVAL,
          STEPS,
          SHAPER_MBPS,
          POLICER_MBPS,
          BURST,
          BACK_MBPS,
          BACK_BUFFER,
          BACK_QUEUE);

  private PathKnobs() {}
}
