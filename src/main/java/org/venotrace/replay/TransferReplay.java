package org.venotrace.replay;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.venotrace.cause.Tally;
import org.venotrace.replay.files.RunCapture;
import org.venotrace.replay.forecast.Caveats;
import org.venotrace.replay.forecast.Forecast;
import org.venotrace.replay.forecast.Predictor;
import org.venotrace.replay.forecast.SenderMatch;
import org.venotrace.replay.forecast.Trials;
import org.venotrace.replay.recorded.EndsReport;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.run.Emulation;
import org.venotrace.replay.wifi.WifiWorlds;
import org.venotrace.replay.wired.FittedWorlds;
import org.venotrace.replay.world.WorldFamily;
import org.venotrace.sim.StackKind;

/**
 * The what-if of one flow, or of parallel streams that change sender together: keeps the worlds in
 * which the recording can be played again, and runs each sender in them.
 */
public final class TransferReplay {
  private final RecordedTransfer transfer;
  private final WorldFamily family;
  private final ReplayOptions options;
  private final SenderMatch match;
  private final Trials trials;
  private final Map<String, Forecast> forecasts = new HashMap<>();

  /** None of the streams may have an {@link Recording#obstacle}. */
  public TransferReplay(List<Recording> streams, ReplayOptions options) {
    this.options = options;
    transfer = new RecordedTransfer(streams);
    family = WifiWorlds.of(transfer).orElseGet(() -> new FittedWorlds(transfer));
    // Worlds are matched with the stack that was recorded, whichever the user asks about.
    match = new SenderMatch(transfer, family, options.seed());
    String asked = options.stack();
    StackKind stack =
        asked == null ? match.stack : StackKind.valueOf(asked.toUpperCase(Locale.ROOT));
    trials = new Trials(transfer, family, transfer.whole, stack, options.changes());
  }

  private Forecast forecast(String algorithm) {
    return forecasts.computeIfAbsent(algorithm, name -> Forecast.of(trials, name, match.worlds));
  }

  /** The recorded sender on the recorded path. */
  private Forecast again() {
    if (trials.stack() == match.stack && !options.changes().changeAnything()) {
      return forecast(match.algorithm);
    }
    Trials unchanged = new Trials(transfer, family, transfer.whole, match.stack, PathChanges.NONE);
    return Forecast.of(unchanged, match.algorithm, match.worlds);
  }

  /**
   * Writes as a pcap the first stream of the run whose counts {@link #whatIfs} gives, and returns
   * what it dropped.
   */
  public Tally writeRun(String algorithm, OutputStream out) throws IOException {
    RunCapture capture =
        new RunCapture(transfer.lead().flow(), transfer.hosts.usesSack(trials.stack()), out);
    Emulation emulation =
        trials.emulation(match.worlds.get(forecast(algorithm).typical()), capture);
    if (trials.run(algorithm, emulation).finished()) {
      emulation.drain();
    }
    return capture.finish();
  }

  /** One for each stream, in their order. */
  public List<WhatIf> whatIfs() {
    Predictor predictor =
        new Predictor(transfer, match, again(), forecast("reno"), family.modelError());
    WhatIf total = total(predictor);
    if (transfer.streams.size() == 1) {
      return List.of(total);
    }
    return IntStream.range(0, transfer.streams.size())
        .mapToObj(
            stream ->
                total.forStream(
                    transfer.streams.get(stream).flow().number(),
                    predictor.baseline(stream),
                    predictions(predictor, stream)))
        .toList();
  }

  private List<Prediction> predictions(Predictor predictor, int stream) {
    return options.senders().stream()
        .map(name -> predictor.predict(name, forecast(name), stream))
        .toList();
  }

  private WhatIf total(Predictor predictor) {
    Baseline baseline = predictor.baseline(Predictor.TOTAL);
    List<Prediction> predictions = predictions(predictor, Predictor.TOTAL);
    boolean changed = options.changes().changeAnything();
    Caveats caveats = new Caveats(transfer, family, match, baseline);
    Caveats.Judgement judgement =
        caveats.judge(predictor.predict("reno", forecast("reno"), Predictor.TOTAL), changed);
    List<String> stopped =
        options.senders().stream().filter(name -> !forecast(name).finished()).toList();
    List<PathValue> path = new ArrayList<>(family.describe(match.worlds, options.changes()));
    path.addAll(EndsReport.of(transfer));
    return new WhatIf(
        transfer.lead().flow().number(),
        transfer.hosts.describe(trials.stack()),
        judgement.trust(),
        judgement.reason(),
        changed,
        List.copyOf(path),
        baseline,
        predictions,
        caveats.notes(predictions, transfer.hosts.usesSack(trials.stack()), stopped),
        transfer.streams.stream().map(stream -> stream.flow().number()).sorted().toList(),
        null);
  }
}
