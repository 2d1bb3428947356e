package org.venotrace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.ResultSink;
import org.venotrace.analysis.Selection;
import org.venotrace.analysis.Subnet;
import org.venotrace.analysis.job.AnalyzeJob;
import org.venotrace.analysis.job.batch.KeyMark;
import org.venotrace.capture.CaptureNames;
import org.venotrace.capture.Progress;
import org.venotrace.capture.Recorder;
import org.venotrace.capture.TimeRange;
import org.venotrace.cause.CauseOptions;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.flow.Vantage;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.wlan.key.WlanKey;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.report.Printout;
import org.venotrace.report.Release;
import org.venotrace.report.text.Units;

/** The options that a {@link Venotrace} has been given, and the jobs' own form of them. */
final class Choices {
  final List<Path> captures;
  final List<WlanKey> keys = new ArrayList<>();

  /** The keys as they were given, and the size and date of each file of keys. */
  final List<String> keySources = new ArrayList<>();

  final Recorder recorder = new Recorder();
  @Nullable String filter;
  @Nullable Path beforeRadio;
  @Nullable Vantage vantage;
  TimeRange range = TimeRange.ALL;
  int shard;
  int shards = 1;
  CauseOptions judging = CauseOptions.DEFAULT;
  List<Subnet> hosts = List.of();
  Set<Integer> ports = Set.of();
  Set<Long> flows = Set.of();

  List<String> senders = List.of();
  @Nullable String stack;
  @Nullable Integer replayFlows;

  @Nullable Path folder;

  /** Whether the results go into a folder within {@link #folder}, named after the capture. */
  boolean namedFolder;

  @Nullable Path annotated;
  Printout printout = Printout.silent();
  ResultSink listener = ResultSink.NONE;

  Choices(List<Path> captures) {
    this.captures = captures;
  }

  /** The constant that the word stands for in options and tables. */
  static <T extends Enum<T>> T constant(T[] constants, String word) {
    List<String> words = Arrays.stream(constants).map(Units::word).toList();
    if (!words.contains(word)) {
      throw new IllegalArgumentException("'" + word + "' is none of " + String.join(", ", words));
    }
    return constants[words.indexOf(word)];
  }

  Request request(@Nullable Progress progress) {
    return request(captures, progress, new TrackerOptions(vantage, shard, shards));
  }

  /** For one capture of a batch, whose shards divide files and not connections. */
  Request requestFor(Path capture) {
    return request(List.of(capture), null, new TrackerOptions(vantage, 0, 1));
  }

  private Request request(List<Path> files, @Nullable Progress progress, TrackerOptions tracking) {
    ReadOptions reading = new ReadOptions(keys, filter, progress, range);
    Selection selection = new Selection(hosts, ports, flows);
    return new Request(files, beforeRadio, reading, tracking, judging, selection, recorder);
  }

  /** Differs when the same capture may give other results. */
  String stamp() {
    return Arrays.asList(
            Release.version(),
            KeyMark.of(keySources),
            filter,
            vantage,
            range,
            judging,
            hosts,
            new TreeSet<>(ports),
            new TreeSet<>(flows),
            senders,
            stack,
            replayFlows)
        .toString();
  }

  AnalyzeJob job(Request request) {
    ReplayOptions replay =
        senders.isEmpty() ? null : new ReplayOptions(senders, stack, PathChanges.NONE, 1);
    return new AnalyzeJob(
        request, replay, replayFlows != null ? replayFlows : Replays.flowsFor(request.selection()));
  }

  /** Null if nothing is to be written. */
  @Nullable Path folderFor(Request request) {
    return folderNamed(CaptureNames.stem(request.name()));
  }

  @Nullable Path folderNamed(String name) {
    return folder != null && namedFolder ? folder.resolve(name) : folder;
  }
}
