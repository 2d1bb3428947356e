package org.venotrace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.ResultSink;
import org.venotrace.analysis.Selection;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Flow;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.wlan.WlanKey;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.report.Job;

/**
 * The library's entry point: name a capture, set options, and call {@link #analyze}.
 *
 * <pre>{@code
 * Result result = Venotrace.of(Path.of("download.pcapng")).replay("veno", "bbr").analyze();
 * }</pre>
 *
 * <p>A wrong option throws {@link IllegalArgumentException}. An instance is for one thread.
 */
public final class Venotrace {
  private final List<Path> captures;
  private final List<WlanKey> keys = new ArrayList<>();
  private @Nullable Path beforeRadio;
  private CauseOptions judging = CauseOptions.DEFAULT;
  private Selection selection = Selection.ALL;
  private @Nullable ReplayOptions replay;
  private @Nullable Path folder;
  private ResultSink listener = ResultSink.NONE;

  private Venotrace(List<Path> captures) {
    this.captures = captures;
  }

  /** Several files are one capture, and are taken in time order. */
  public static Venotrace of(Path... captures) {
    return new Venotrace(List.of(captures));
  }

  /** Decrypts WPA2-Personal with PASSPHRASE:SSID, or a PMK in 64 hex digits. May repeat. */
  public Venotrace wlanKey(String key) {
    keys.add(WlanKey.parse(key));
    return this;
  }

  /** Takes the causes from a second capture, made after the queue and before the radio link. */
  public Venotrace beforeRadio(Path capture) {
    beforeRadio = capture;
    return this;
  }

  /** Veno calls a loss random when its backlog is below this many packets; 3 unless set. */
  public Venotrace beta(double packets) {
    judging = new CauseOptions(judging.classifier(), packets, judging.venoForm(), null);
    return this;
  }

  /** Takes only the flows with these numbers, and replays them if there is a replay. */
  public Venotrace flows(long... numbers) {
    selection =
        new Selection(List.of(), Set.of(), Set.copyOf(Arrays.stream(numbers).boxed().toList()));
    return this;
  }

  /** Replays the leading flows with these senders. Without any, there is no replay. */
  public Venotrace replay(String... senders) {
    replay = senders.length == 0 ? null : ReplayOptions.of(List.of(senders));
    return this;
  }

  /** Also writes the report and the CSV and JSON files, as the command does. */
  public Venotrace writeTo(Path folder) {
    this.folder = folder;
    return this;
  }

  /** Hears of every flow when it ends. Listeners are called in turn, on one other thread. */
  public Venotrace onFlow(Consumer<FlowSummary> consumer) {
    listener =
        listener.and(
            new ResultSink() {
              @Override
              public void flow(FlowResult result) {
                consumer.accept(FlowSummary.of(result));
              }
            });
    return this;
  }

  /** Hears of every loss, before its flow. */
  public Venotrace onLoss(Consumer<LostPacket> consumer) {
    listener =
        listener.and(
            new ResultSink() {
              @Override
              public void loss(Flow flow, Verdict verdict) {
                consumer.accept(LostPacket.of(flow, verdict));
              }
            });
    return this;
  }

  /**
   * Reads the capture.
   *
   * @throws IOException if the input or the output cannot be used; its message is for the user
   */
  public Result analyze() throws IOException {
    ReadOptions reading = new ReadOptions(keys, null, null);
    Request input =
        new Request(captures, beforeRadio, reading, TrackerOptions.DEFAULT, judging, selection);
    return Result.of(
        new Job(input, replay, Replays.flowsFor(selection), folder, null).run(listener));
  }
}
