package org.venotrace.experiment;

import java.util.List;
import java.util.stream.Stream;

/** The options of a simulation. */
public final class Knobs {
  private static final int MOST_LINKS = 32;
  private static final Rule RATE = Rule.number(0.001, 100_000);
  private static final Rule SECONDS = Rule.number(0, 1e6);
  private static final Rule PERIOD = Rule.number(0.001, 1e6);

  public static final Knob MBPS =
      new Knob(
          "mbps",
          "10",
          "RATE",
          RATE.repeated("/", MOST_LINKS),
          "The bottleneck's rate in Mbit/s; 10/5/10 is a chain of three");
  public static final Knob BUFFER =
      new Knob(
          "buffer",
          "50",
          "PACKETS",
          Rule.whole(1, 1_000_000),
          "What each bottleneck holds, with the packet being sent; if it is not set, codel and pie hold"
              + " 1000 and fq_codel 10240");
  public static final Knob DURATION =
      new Knob("duration-s", "60", "S", PERIOD, "Simulated seconds");

  public static final Knob STACK =
      new Knob(
          "stack",
          "classic",
          "NAME",
          Rule.oneOf("classic", "sack", "linux"),
          "Loss recovery and timers: classic, sack or linux");
  public static final Knob RTT =
      new Knob("rtt-ms", "40", "MS", Rule.number(0.001, 60_000), "Round-trip propagation delay");
  public static final Knob JITTER =
      new Knob(
          "jitter-ms",
          "0.001",
          "MS",
          Rule.number(0, 60_000),
          "Each ACK is late by up to this much, at random; ACKs keep their order");
  public static final Knob LOSS =
      new Knob("loss", "0", "SHARE", Rule.share(), "Data lost after the bottlenecks: 0.01 or 1%");
  static final Knob LOSS_BEFORE =
      new Knob("loss-before", "0", "SHARE", Rule.share(), "Data lost in front of the bottlenecks");
  static final Knob DIRECTION =
      new Knob(
          "direction",
          "down",
          "down|up",
          Rule.oneOf("down", "up"),
          "An upload's data takes the way back, and its ACKs cross the bottlenecks");
  public static final Knob LOSS_RUN =
      new Knob(
          "loss-run",
          "1",
          "PACKETS",
          Rule.number(1, 10_000),
          "Mean length of a burst of losses; 1 makes them independent");
  public static final Knob ACK_LOSS =
      new Knob("ack-loss", "0", "SHARE", Rule.share(), "ACKs lost on the same radio link");
  public static final Knob MSS =
      new Knob("mss", "1460", "BYTES", Rule.whole(1, 65_483), "Payload of a segment");
  public static final Knob MAX_WINDOW =
      new Knob("max-window", "10000", "PACKETS", Rule.whole(1, 1_000_000), "The receiver's window");
  public static final Knob INITIAL_WINDOW =
      new Knob(
          "initial-window",
          "",
          "PACKETS",
          Rule.whole(1, 10_000),
          "The sender's first window (default: 2, or 10 on the linux stack)");
  public static final Knob DELAYED_ACK =
      new Knob(
          "delayed-ack",
          "no",
          "yes|no",
          Rule.oneOf("yes", "no"),
          "Acknowledge every second segment");
  public static final Knob START = new Knob("start-s", "0", "S", SECONDS, "When flows start");
  public static final Knob STAGGER =
      new Knob("stagger-s", "0", "S", SECONDS, "Time between the starts of a group's flows");
  public static final Knob SIZE =
      new Knob(
          "size-mb",
          "",
          "MB",
          Rule.number(0.000_001, 1e9),
          "What each flow sends, in millions of bytes (default: no end)");
  public static final Knob LINKS =
      new Knob(
          "links",
          "",
          "FIRST-LAST",
          Rule.whole(1, MOST_LINKS).repeated("-", 2),
          "The links of a chain that flows cross (default: all)");
  public static final Knob ACCESS_MBPS =
      new Knob("access-mbps", "", "RATE", RATE, "Each sender's own link (default: no limit)");
  public static final Knob MIN_RTO =
      new Knob(
          "min-rto-ms",
          "200",
          "MS",
          Rule.number(1, 60_000),
          "Shortest timeout of the classic and sack stacks");
  public static final Knob SECOND_LOSS =
      new Knob(
          "second-loss",
          "resend",
          "HOW",
          Rule.oneOf("resend", "timeout"),
          "Classic Reno's answer to a second loss in a window: resend, or timeout as in ns-2.35");
  public static final Knob TICK =
      new Knob(
          "tick-ms",
          "10",
          "MS",
          Rule.number(0.001, 1000),
          "Clock resolution of the classic and sack stacks");

  public static final Knob CROSS_MBPS =
      new Knob(
          "cross-mbps",
          "0",
          "RATE",
          Rule.number(0, 100_000),
          "Mean rate of the cross traffic on each bottleneck");
  public static final Knob CROSS =
      new Knob(
          "cross",
          "constant",
          "KIND",
          Rule.oneOf("constant", "pareto"),
          "Its pattern: constant, or pareto (on and off)");
  public static final Knob CROSS_SOURCES =
      new Knob("cross-sources", "1", "N", Rule.whole(1, 1000), "Sources that share that rate");
  public static final Knob CROSS_BYTES =
      new Knob("cross-bytes", "1000", "BYTES", Rule.whole(28, 65_535), "Size of its packets");
  public static final Knob CROSS_ON =
      new Knob("cross-on-ms", "500", "MS", PERIOD, "Mean length of a Pareto burst");
  public static final Knob CROSS_OFF =
      new Knob("cross-off-ms", "500", "MS", PERIOD, "Mean length of a Pareto pause");
  public static final Knob CROSS_SHAPE =
      new Knob("cross-shape", "1.5", "SHAPE", Rule.number(1.01, 100), "Pareto shape parameter");
  public static final Knob CROSS_START =
      new Knob("cross-start-s", "0", "S", SECONDS, "When the cross traffic starts");
  public static final Knob CROSS_STOP =
      new Knob("cross-stop-s", "", "S", SECONDS, "When it stops (default: never)");

  /** Those that a group in --flows may set for itself. */
  static final List<Knob> OF_A_FLOW =
      List.of(
          STACK,
          RTT,
          JITTER,
          LOSS,
          LOSS_RUN,
          LOSS_BEFORE,
          ACK_LOSS,
          MSS,
          MAX_WINDOW,
          INITIAL_WINDOW,
          DELAYED_ACK,
          HostKnobs.ECN,
          HostKnobs.PACING,
          HostKnobs.BATCH,
          START,
          STAGGER,
          SIZE,
          LINKS,
          DIRECTION,
          ACCESS_MBPS,
          SECOND_LOSS,
          MIN_RTO,
          TICK);

  static final List<Knob> OF_CROSS_TRAFFIC =
      List.of(
          CROSS_MBPS,
          CROSS,
          CROSS_SOURCES,
          CROSS_BYTES,
          CROSS_ON,
          CROSS_OFF,
          CROSS_SHAPE,
          CROSS_START,
          CROSS_STOP);

  public static final List<Knob> ALL =
      Stream.of(
              List.of(MBPS, BUFFER, DURATION),
              PathKnobs.ALL,
              WifiKnobs.ALL,
              OF_A_FLOW,
              OF_CROSS_TRAFFIC)
          .flatMap(List::stream)
          .toList();

  private Knobs() {}
}
