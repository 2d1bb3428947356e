package org.venotrace.experiment;

import static org.venotrace.experiment.Scenario.require;

import java.util.List;
import org.venotrace.sim.queue.Discipline;

/** The options for a simulation's Wi-Fi hop. */
public final class WifiKnobs {
  /** The wire behind an access point, unless the user gives one: Gigabit Ethernet. */
  private static final int WIRE_MBPS = 1000;

  private static final int WIRE_BUFFER = 1000;

  public static final Knob STANDARD =
      new Knob(
          "wifi",
          "",
          "b|g|n|ac",
          Rule.oneOf("b", "g", "n", "ac"),
          "A Wi-Fi hop at the client; --mbps and --buffer then default to 1000");
  public static final Knob SIGNAL =
      new Knob("wifi-snr-db", "25", "DB", Rule.number(-10, 100), "Its mean signal over the noise");
  public static final Knob FADING =
      new Knob(
          "wifi-fading",
          "0.2",
          "SHARE",
          Rule.number(0, 1),
          "The part of that signal that fades: 0 is steady, 1 is Rayleigh fading");
  public static final Knob RATE =
      new Knob(
          "wifi-mbps",
          "",
          "RATE",
          Rule.number(0.1, 10_000),
          "A fixed PHY rate (default: it follows the signal)");
  public static final Knob RETRIES =
      new Knob("wifi-retries", "6", "N", Rule.whole(0, 255), "Retries before a frame is given up");
  public static final Knob QUEUE =
      new Knob(
          "wifi-queue",
          "fq_codel",
          "KIND",
          Rule.oneOf(Discipline.labels().toArray(String[]::new)),
          "The queue in front of each radio");
  public static final Knob BUFFER =
      new Knob("wifi-buffer", "1000", "PACKETS", Rule.whole(1, 1_000_000), "What that holds");
  static final Knob NEIGHBOURS =
      new Knob(
          "wifi-neighbours",
          "0",
          "N",
          Rule.whole(0, 100),
          "Other stations that always have data to send");
  static final Knob AWAY =
      new Knob(
          "wifi-away-ms",
          "0",
          "MS",
          Rule.number(0, 60_000),
          "How long the client leaves the channel for");
  static final Knob AWAY_EVERY =
      new Knob("wifi-away-every-s", "2", "S", Rule.number(0.01, 1e6), "How often it does");

  static final List<Knob> ALL =
      List.of(STANDARD, SIGNAL, FADING, RATE, RETRIES, QUEUE, BUFFER, NEIGHBOURS, AWAY, AWAY_EVERY);

  private WifiKnobs() {}

  /** Checks them, and lets the radio be the bottleneck unless a wired one is asked for. */
  static Values checked(Values values) {
    for (Knob knob : ALL) {
      require(!values.sets(knob) || values.has(STANDARD), knob.option() + " needs --wifi");
    }
    require(
        !values.sets(AWAY_EVERY) || values.sets(AWAY), "--wifi-away-every-s needs --wifi-away-ms");
    require(
        values.nanos(AWAY) < values.nanos(AWAY_EVERY),
        "--wifi-away-ms must be shorter than --wifi-away-every-s");
    if (!values.has(STANDARD) || values.sets(Knobs.MBPS)) {
      return values;
    }
    Values fast = values.with(Knobs.MBPS, WIRE_MBPS);
    return values.sets(Knobs.BUFFER) ? fast : fast.with(Knobs.BUFFER, WIRE_BUFFER);
  }
}
