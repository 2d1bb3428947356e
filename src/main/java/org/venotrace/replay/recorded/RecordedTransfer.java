package org.venotrace.replay.recorded;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;
import org.venotrace.path.course.FlowPassages;
import org.venotrace.path.course.JointPassages;
import org.venotrace.path.course.PathCourse;
import org.venotrace.replay.Recording;
import org.venotrace.replay.run.Profile;
import org.venotrace.replay.run.Workload;
import org.venotrace.sim.Demand;

/**
 * One flow, or one host's parallel streams. Their opening is known packet by packet, and is what
 * replays are matched with; of what follows there are only totals.
 */
public final class RecordedTransfer {
  /** The most rows of an opening, of all streams together. */
  private static final int MOST_ROWS = 48_000;

  /** The most segments that one run sends. */
  private static final int MOST_SEGMENTS = 140_000;

  /** Gaps in the sequence numbers of a damaged capture may claim any amount of data. */
  private static final int SEGMENTS_FOR_EACH_SEEN = 3;

  /** The one that matters most comes first. */
  public final List<Recording> streams;

  public final PathCourse course;
  public final Hosts hosts;
  public final List<Writes> writes;
  public final Workload opening;
  public final Workload whole;

  /** The share of each later chapter that {@link #whole} holds. */
  public final double sequelShare;

  public RecordedTransfer(List<Recording> recordings) {
    streams = withCommonOpening(recordings);
    course = new PathCourse(streams.stream().map(Recording::passages).toList(), lead().fit());
    List<FlowPassages> lines = course.line.flows();
    hosts = new Hosts(lines.get(0), lead().diagnosis().limit(), lead().fit());
    writes =
        indexes()
            .mapToObj(i -> new Writes(lines.get(i), streams.get(i).diagnosis().limit()))
            .toList();

    long seen = streams.stream().mapToLong(RecordedTransfer::seenSegments).sum();
    double room = (double) Math.min(MOST_SEGMENTS, SEGMENTS_FOR_EACH_SEEN * seen) * segmentBytes();
    double first = writes.stream().mapToDouble(Writes::totalBytes).sum();
    double later = indexes().mapToDouble(this::laterBytes).sum();
    sequelShare = Math.min(1, Math.max(room - first, room / 2) / later);
    opening = workload(0, Math.min(1, room / first), openingSeconds());
    whole = workload(sequelShare, Math.min(1, room / (first + sequelShare * later)), seconds());
  }

  /** Cuts the streams' first stretches at the time up to which all of them are known. */
  private static List<Recording> withCommonOpening(List<Recording> recordings) {
    if (recordings.size() == 1) {
      return recordings;
    }
    long[] times =
        recordings.stream()
            .map(Recording::trace)
            .flatMapToLong(trace -> IntStream.range(0, trace.size()).mapToLong(trace::time))
            .sorted()
            .toArray();
    long horizon = times[Math.min(times.length, MOST_ROWS) - 1];
    for (Recording recording : recordings) {
      Trace trace = recording.trace();
      horizon = trace.isLast() ? horizon : Math.min(horizon, trace.time(trace.size() - 1));
    }
    long end = horizon;
    return recordings.stream().map(recording -> recording.openingUntil(end)).toList();
  }

  private static long seenSegments(Recording recording) {
    Trace trace = recording.trace();
    long seen = IntStream.range(0, trace.size()).filter(trace::seen).count();
    return trace.isLast() ? seen : Math.max(seen, recording.flow().counts().dataSegments());
  }

  private IntStream indexes() {
    return IntStream.range(0, streams.size());
  }

  public Recording lead() {
    return streams.get(0);
  }

  private int segmentBytes() {
    return lead().flow().setup().segmentBytes();
  }

  private Workload workload(double laterShare, double kept, double seconds) {
    List<Workload.Stream> all = new ArrayList<>();
    for (int i = 0; i < streams.size(); i++) {
      WritePlan plan = new WritePlan(writes.get(i), course.line.start(i), segmentBytes());
      if (laterShare > 0) {
        streams.get(i).sequel().forEach(chapter -> plan.add(chapter, laterShare));
      }
      List<Demand.Burst> bursts = plan.first(kept);
      long sent = bursts.stream().mapToLong(Demand.Burst::bytes).sum();
      long real = laterShare > 0 ? bytes(i) : writes.get(i).totalBytes();
      long exact = Math.min(writes.get(i).totalBytes(), sent / 2);
      boolean shortened = kept < 1 || (laterShare > 0 && laterShare < 1 && real > sent);
      all.add(
          new Workload.Stream(
              bursts,
              shortened ? exact / segmentBytes() : Long.MAX_VALUE,
              shortened ? (double) (real - exact) / (sent - exact) : 1,
              (long) (course.line.detour(i) * 1e9)));
    }
    return new Workload(List.copyOf(all), segmentBytes(), seconds);
  }

  public boolean hasSequel() {
    return streams.stream().anyMatch(stream -> !stream.sequel().isEmpty());
  }

  private long laterBytes(int stream) {
    return streams.get(stream).sequel().stream().mapToLong(Chapter::bytes).sum();
  }

  public long bytes(int stream) {
    return writes.get(stream).totalBytes() + laterBytes(stream);
  }

  public long bytes() {
    return indexes().mapToLong(this::bytes).sum();
  }

  /** From its first data to its last acknowledgement, as its sender saw them. */
  public double seconds(int stream) {
    Recording recording = streams.get(stream);
    Flow flow = recording.flow();
    double first = writes.get(stream).duration();
    return recording.sequel().isEmpty()
        ? first
        : Math.max(first, (flow.end() - flow.start()) / 1e9);
  }

  public double seconds() {
    return indexes().mapToDouble(i -> course.line.start(i) + seconds(i)).max().orElseThrow();
  }

  private double openingSeconds() {
    return indexes()
        .mapToDouble(i -> course.line.start(i) + writes.get(i).duration())
        .max()
        .orElseThrow();
  }

  public double goodputBps() {
    return bytes() * 8 / seconds();
  }

  /** What the link or the application's clock would allow at most. */
  public double mostGoodputBps() {
    if (writes.get(0).byClock() && writes.get(0).count() > 2) {
      return goodputBps();
    }
    double link = course.policer != null ? course.policer.rateBps() : course.link.bitsPerSecond();
    return link * segmentBytes() / course.line.packetBytes();
  }

  public double openingBps() {
    return writes.stream().mapToDouble(Writes::totalBytes).sum() * 8 / opening.seconds();
  }

  /** The course of the opening, as a run's is measured. */
  public Profile profile() {
    Profile profile = new Profile(opening, course.roundTrip);
    JointPassages joint = course.line;
    double segment = segmentBytes();
    for (int place = 0; place < joint.size; place++) {
      FlowPassages line = joint.flows().get(joint.flow(place));
      int row = joint.row(place);
      if (line.trace.send(row) != Send.FIRST) {
        profile.addResend();
      } else if (line.trace.fate(row) != Fate.OVERTAKEN) {
        profile.addSend(line.trace.length(row) / segment, joint.sent[place]);
      }
      if (line.hasSendTimes() && line.bytes[row] > 0) {
        profile.addFlight(joint.flow(place), line.end(row) / segment, line.unacked[row] / segment);
      }
      if (line.hasSendTimes() && line.isTimed(row)) {
        profile.addRoundTrip(0, line.delay(row) + line.returnWait(row));
      }
    }
    return profile;
  }
}
