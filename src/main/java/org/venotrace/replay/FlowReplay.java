package org.venotrace.replay;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.venotrace.cause.Tally;
import org.venotrace.flow.Flow;
import org.venotrace.sim.Stack;
import org.venotrace.sim.StackKind;

/** The what-if of one flow: infers its path, fits worlds to it, and runs each sender in them. */
public final class FlowReplay {
  /** With fewer segments than this there is no congestion control to speak of. */
  private static final int FEWEST_TO_REPLAY = 20;

  private final InferredPath path;
  private final ReplayOptions options;
  private final StackKind kind;
  private final Stack stack;
  private final Fit fit;

  /** Fits a recording that has no {@link #obstacle}. */
  public FlowReplay(Recording recording, ReplayOptions options) {
    this.options = options;
    path = new InferredPath(recording);
    // The path is fitted with the stack that was recorded, whichever the user asks about.
    fit = new Fit(path, options.seed());
    String asked = options.stack();
    kind = asked == null ? fit.stack : StackKind.valueOf(asked.toUpperCase(Locale.ROOT));
    stack = path.hosts.stack(kind);
  }

  /** Why a flow cannot be replayed at all, as a sentence; empty if it can. */
  public static String obstacle(Recording recording) {
    Flow flow = recording.flow();
    if (recording.trace().size() < FEWEST_TO_REPLAY
        || flow.counts().uniqueBytes()
            < (long) FEWEST_TO_REPLAY * flow.setup().segmentBytes() / 2) {
      return "The flow is too short to show its path.";
    }
    if (flow.baseRtt() <= 0 && flow.setup().acksSeen()) {
      return "The capture's clock is too coarse, or its ACKs too few, to show this flow's round trip.";
    }
    if (flow.baseRtt() <= 0) {
      return "The capture shows no round trip of this flow; it needs both directions.";
    }
    return recording.trace().time(recording.trace().size() - 1) > recording.trace().time(0)
        ? ""
        : "The capture's clock stood still during this flow.";
  }

  private Forecast forecast(String algorithm) {
    return new Forecast(
        fit.worlds.parallelStream().map(world -> emulate(world, Tap.NONE).run(algorithm)).toList());
  }

  private Emulation emulate(World world, Tap tap) {
    return new Emulation(path, world, options.changes(), stack, tap);
  }

  /** Writes as a pcap the run whose counts {@link #whatIf} gives, and returns what it dropped. */
  public Tally writeRun(String algorithm, OutputStream out) throws IOException {
    RunCapture capture = new RunCapture(path.line.flow, path.hosts.usesSack(kind), out);
    Emulation emulation = emulate(fit.worlds.get(forecast(algorithm).typical()), capture);
    if (emulation.run(algorithm).finished()) {
      emulation.drain();
    }
    return capture.finish();
  }

  public WhatIf whatIf() {
    Forecast reno = forecast("reno");
    List<Prediction> predictions = new ArrayList<>();
    List<String> stopped = new ArrayList<>();
    for (String algorithm : options.senders()) {
      Forecast forecast = algorithm.equals("reno") ? reno : forecast(algorithm);
      predictions.add(forecast.predict(algorithm, path, fit, reno));
      if (!forecast.finished()) {
        stopped.add(algorithm);
      }
    }
    Baseline baseline =
        new Baseline(
            path.recordedBps(),
            path.bursts.duration(),
            path.bursts.deliverySeconds(),
            fit.algorithm,
            List.copyOf(fit.alike),
            fit.error);
    Caveats caveats = new Caveats(path, fit, reno.predict("reno", path, fit, reno));
    return new WhatIf(
        path.line.flow.number(),
        path.hosts.describe(kind),
        caveats.trust,
        caveats.reason,
        PathReport.of(path, fit, options.changes()),
        baseline,
        List.copyOf(predictions),
        caveats.notes(predictions, kind, stopped));
  }
}
