package org.venotrace.replay.recorded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.venotrace.diagnosis.Limit;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Vantage;
import org.venotrace.path.course.FlowPassages;
import org.venotrace.path.course.Numbers;
import org.venotrace.sim.Demand;

/** The application's writes, told apart by the pauses in which it had nothing to send. */
public final class Writes {
  /** A pause this long needs no other sign that a write had ended. */
  private static final double PLAIN_PAUSE = 0.25;

  private static final double SHORTEST_PAUSE = 0.005;

  /**
   * One write as it was captured.
   *
   * @param pause since all earlier data was acknowledged; negative if it was not yet
   */
  private record Write(long firstByte, double start, double pause) {}

  private final List<Write> writes = new ArrayList<>();
  private final long endByte;
  private final double end;
  private final double lastSend;
  private final boolean byClock;
  private final List<Double> seconds = new ArrayList<>();

  Writes(FlowPassages line, Limit limit) {
    long highest = Long.MIN_VALUE;
    double allConfirmed = line.sent[0];
    int last = 0;
    for (int row = 0; row < line.size; row++) {
      long rowEnd = line.end(row);
      double pause = line.sent[row] - allConfirmed;
      if (row == 0) {
        writes.add(new Write(line.trace.seq(row), line.sent[row], 0));
      } else if (rowEnd > highest && beginsWrite(line, last, row, pause, limit)) {
        writes.add(new Write(highest, line.sent[row], pause));
      }
      last = rowEnd > highest ? row : last;
      highest = Math.max(highest, rowEnd);
      if (line.delivers(row)) {
        allConfirmed = Math.max(allConfirmed, line.confirmed(row));
      }
    }
    endByte = highest;
    end = allConfirmed;
    lastSend = line.sent[line.size - 1] - line.sent[0];
    long unit = commonSize();
    byClock = overlap() || period(unit).spread() < pauses().spread();
    if (byClock && unit > 0 && unit != line.flow.setup().segmentBytes()) {
      splitLateWrites(unit, period(unit).median());
    }
    timeDeliveries(line);
  }

  /** In nanoseconds: a shorter silence after the last acknowledgement is no pause. */
  static long shortestPause(Flow flow) {
    long roundTrip = Math.max(0, flow.baseRtt());
    // Away from the sender, the ACK still had to reach it, and its answer to come back.
    return (long) (SHORTEST_PAUSE * 1e9)
        + roundTrip / 4
        + (flow.vantage() == Vantage.SENDER ? 0 : roundTrip);
  }

  private static boolean beginsWrite(
      FlowPassages line, int last, int row, double pause, Limit limit) {
    int shown = row;
    while (shown + 1 < line.size && !line.trace.seen(shown)) {
      shown++;
    }
    if (line.trace.send(shown) != Send.FIRST) {
      return false; // The sender was waiting for its timer, not for data.
    }
    if (!line.trace.seen(row)
        && line.delivers(row)
        && line.confirmed(row) < line.sent[row] + line.leastDelay / 2) {
      return false; // The capture missed it, and it was sent before the time that it stands at.
    }
    boolean cutShort = line.trace.length(last) < line.flow.setup().segmentBytes();
    // After a pause with data still missing comes a tail loss probe, which may carry new data.
    if (pause > SHORTEST_PAUSE + line.leastDelay / 4 && line.unacked[row] >= line.end(last)) {
      return cutShort || line.trace.pushed(last) || pause > PLAIN_PAUSE + line.leastDelay;
    }
    // A stream of small writes never lets the path run empty.
    return limit == Limit.APPLICATION
        && cutShort
        && line.trace.pushed(last)
        && line.sent[row] - line.sent[last] > SHORTEST_PAUSE / 5;
  }

  private boolean overlap() {
    return writes.stream().anyMatch(write -> write.pause < 0);
  }

  private long bytes(int index) {
    return (index + 1 < writes.size() ? writes.get(index + 1).firstByte : endByte)
        - writes.get(index).firstByte;
  }

  /** The size of which every write but the last is a multiple, or 0. */
  private long commonSize() {
    long least = Long.MAX_VALUE;
    for (int i = 0; i + 1 < writes.size(); i++) {
      least = Math.min(least, bytes(i));
    }
    int exact = 0;
    for (int i = 0; i + 1 < writes.size(); i++) {
      double multiple = (double) bytes(i) / least;
      if (Math.abs(multiple - Math.rint(multiple)) > 0.02) {
        return 0;
      }
      exact += multiple < 1.5 ? 1 : 0;
    }
    return exact >= 2 ? least : 0;
  }

  private Numbers period(long unit) {
    Numbers periods = new Numbers();
    for (int i = 0; i + 1 < writes.size(); i++) {
      double parts = unit > 0 ? Math.rint((double) bytes(i) / unit) : 1;
      periods.add((writes.get(i + 1).start - writes.get(i).start) / parts);
    }
    return periods;
  }

  private Numbers pauses() {
    Numbers pauses = new Numbers();
    writes.subList(1, writes.size()).forEach(write -> pauses.add(write.pause));
    return pauses;
  }

  /** Where the recorded sender fell behind the clock, several writes ran together. */
  private void splitLateWrites(long unit, double period) {
    List<Write> split = new ArrayList<>();
    for (int i = 0; i < writes.size(); i++) {
      Write write = writes.get(i);
      double next = i + 1 < writes.size() ? writes.get(i + 1).start : end;
      split.add(write);
      for (int part = 1; (part + 0.02) * unit < bytes(i); part++) {
        double start = write.start + part * period;
        if (start >= next) {
          break;
        }
        split.add(new Write(write.firstByte + part * unit, start, -1));
      }
    }
    writes.clear();
    writes.addAll(split);
  }

  private void timeDeliveries(FlowPassages line) {
    double[] confirmed = new double[writes.size()];
    long[] firstBytes = writes.stream().mapToLong(Write::firstByte).toArray();
    for (int row = 0; row < line.size; row++) {
      if (line.delivers(row)) {
        int found = Arrays.binarySearch(firstBytes, line.trace.seq(row));
        int index = Math.max(0, found < 0 ? -found - 2 : found);
        confirmed[index] = Math.max(confirmed[index], line.confirmed(row) - writes.get(0).start);
      }
    }
    double latest = 0;
    for (int i = 0; i < writes.size(); i++) {
      latest = Math.max(latest, confirmed[i]);
      seconds.add(Math.max(0, latest - (writes.get(i).start - writes.get(0).start)));
    }
  }

  public int count() {
    return writes.size();
  }

  long totalBytes() {
    return endByte - writes.get(0).firstByte;
  }

  double duration() {
    return end - writes.get(0).start;
  }

  /** Seconds after the first. */
  double lastSend() {
    return lastSend;
  }

  /** Whether writes come at set times, as in video, and not after the last one's delivery. */
  boolean byClock() {
    return byClock;
  }

  /** For each write, the captured time from its first data to its last acknowledgement. */
  public List<Double> deliverySeconds() {
    return List.copyOf(seconds);
  }

  /** The same writes, the first of them at {@code start}. */
  List<Demand.Burst> bursts(long start) {
    List<Demand.Burst> bursts = new ArrayList<>();
    for (int i = 0; i < writes.size(); i++) {
      Write write = writes.get(i);
      long time = start + (long) ((write.start - writes.get(0).start) * 1e9);
      bursts.add(
          byClock || i == 0
              ? new Demand.Burst(bytes(i), time, Demand.Burst.NO_WAIT)
              : new Demand.Burst(bytes(i), start, (long) (write.pause * 1e9)));
    }
    return bursts;
  }
}
