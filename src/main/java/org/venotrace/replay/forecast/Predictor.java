package org.venotrace.replay.forecast;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.venotrace.path.course.Numbers;
import org.venotrace.replay.Baseline;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.run.Delivery;
import org.venotrace.replay.run.Profile;
import org.venotrace.replay.run.Run;
import org.venotrace.sim.Outcome;

/** Turns forecasts into figures and ranges, for the whole transfer or for one of its streams. */
public final class Predictor {
  /** In place of a stream's index: all of them together. */
  public static final int TOTAL = -1;

  /** Streams whose size and start differ by less than this share are told apart only by chance. */
  private static final double ALIKE = 0.1;

  private static final double LUCK_OF_ONE_CUT = 0.35;

  /** Fitted: the runs themselves show more of the luck of many cuts than of few. */
  private static final double LUCK_DECAY = 0.75;

  /** From this share of idle time on, the window alone sets the goodput. */
  private static final double TELLING_IDLE_SHARE = 0.1;

  private final RecordedTransfer transfer;
  private final SenderMatch match;
  private final Forecast again;
  private final Forecast reno;
  private final double modelError;

  /**
   * Makes a predictor.
   *
   * @param again the recorded sender on the recorded path, against which gains are measured
   * @param modelError the share by which a replay may be off in the right world
   */
  public Predictor(
      RecordedTransfer transfer,
      SenderMatch match,
      Forecast again,
      Forecast reno,
      double modelError) {
    this.transfer = transfer;
    this.match = match;
    this.again = again;
    this.reno = reno;
    this.modelError = modelError;
  }

  public Baseline baseline(int stream) {
    double seconds = stream == TOTAL ? transfer.seconds() : transfer.seconds(stream);
    double goodput = bytes(stream) * 8 / seconds;
    long resends =
        streams(stream)
            .mapToLong(i -> transfer.streams.get(i).flow().counts().retransmissions())
            .sum();
    double[] replayed =
        again.runs().stream()
            .mapToDouble(run -> of(run, stream).outcome().retransmissions())
            .toArray();
    double[] trips =
        match.runs.stream().mapToDouble(run -> run.profile().meanRoundTrip()).toArray();
    return new Baseline(
        goodput,
        seconds,
        timesBursts(stream)
            ? transfer.writes.get(Math.max(0, stream)).deliverySeconds()
            : List.of(seconds),
        match.algorithm,
        match.alike,
        goodputs(again, stream).midmean() / goodput - 1,
        new Baseline.Pair((double) resends, Math.rint(Numbers.of(replayed).median())),
        new Baseline.Pair(match.recorded.meanRoundTrip(), Numbers.of(trips).median()));
  }

  public Prediction predict(String algorithm, Forecast forecast, int stream) {
    Numbers goodputs = goodputs(forecast, stream);
    double goodput = goodputs.midmean();
    double doubt =
        Math.hypot(
            Math.hypot(modelError, luck(forecast)),
            Profile.apart(again.goodputBps() + 1, transfer.goodputBps() + 1));
    double below = Math.hypot(doubt, Profile.apart(goodputs.quantile(0.05) + 1, goodput + 1));
    double above = Math.hypot(doubt, Profile.apart(goodputs.quantile(0.95) + 1, goodput + 1));
    Delivery typical = of(forecast.runs().get(forecast.typical()), stream);
    double seconds = bytes(stream) * 8 / goodput;
    int bursts = transfer.writes.get(Math.max(0, stream)).count();
    return new Prediction(
        algorithm,
        goodput,
        goodput / StrictMath.exp(below),
        goodput * StrictMath.exp(above),
        goodput / goodputs(reno, stream).midmean() - 1,
        goodput / goodputs(again, stream).midmean() - 1,
        seconds,
        typical.outcome().retransmissions(),
        typical.outcome().fastRetransmits(),
        typical.outcome().timeouts(),
        typical.meanQueueDelayMs(),
        timesBursts(stream)
            ? typical.burstNanos().stream().limit(bursts).map(nanos -> nanos / 1e9).toList()
            : List.of(seconds),
        typical.window());
  }

  /**
   * A sender that leaves the link idle gets what its window allows. If that was cut only a few
   * times, the exact moment of each cut matters more than any world can show.
   */
  private double luck(Forecast forecast) {
    Outcome outcome = forecast.runs().get(forecast.typical()).total().outcome();
    long cuts = outcome.fastRetransmits() + outcome.timeouts();
    double idle = 1 - forecast.goodputBps() / transfer.mostGoodputBps();
    double exposure = Math.max(0, Math.min(1, idle / TELLING_IDLE_SHARE));
    return LUCK_OF_ONE_CUT * exposure / StrictMath.pow(1.0 + cuts, LUCK_DECAY);
  }

  /** Bursts are timed in the opening of one stream. */
  private boolean timesBursts(int stream) {
    boolean single = stream != TOTAL || transfer.streams.size() == 1;
    return single
        && (transfer.writes.get(Math.max(0, stream)).count() > 1 || !transfer.hasSequel());
  }

  private long bytes(int stream) {
    return streams(stream).mapToLong(transfer::bytes).sum();
  }

  private IntStream streams(int stream) {
    return stream == TOTAL ? IntStream.range(0, transfer.streams.size()) : IntStream.of(stream);
  }

  private static Delivery of(Run run, int stream) {
    return stream == TOTAL ? run.total() : run.streams().get(stream);
  }

  /**
   * For a stream, with those of the streams like it: any of their fates could have been its own.
   */
  private Numbers goodputs(Forecast forecast, int stream) {
    Function<Run, Stream<Delivery>> chosen =
        stream == TOTAL
            ? run -> Stream.of(run.total())
            : run ->
                streams(TOTAL)
                    .filter(other -> areAlike(stream, other))
                    .mapToObj(run.streams()::get);
    return forecast.goodputs(chosen);
  }

  private boolean areAlike(int a, int b) {
    var line = transfer.course.line;
    return Profile.apart((double) transfer.bytes(a), (double) transfer.bytes(b)) < ALIKE
        && Math.abs(line.start(a) - line.start(b)) < ALIKE * transfer.seconds(a)
        && line.detour(a) == line.detour(b);
  }
}
