package org.venotrace.replay;

import org.venotrace.flow.Send;
import org.venotrace.path.course.Timeline;

/** The course of a transfer, part by part, by which a run is held against the recording. */
final class Profile {
  private static final int MOST_PARTS = 48;
  private static final int SEGMENTS_IN_A_PART = 20;

  /** Below this, a round trip is mostly the hosts' own doing, and too uneven to compare. */
  private static final double SHORTEST_ROUND_TRIP = 0.005;

  private final double roundTrip;
  private final Backoffs backoffs = new Backoffs();

  /** For each part of the data: the time spent sending it, and its packets' waits in the queue. */
  private final double[] active;

  private final double[] waited;
  private final int[] waits;
  private double lastSend = Double.NaN;
  private long resends;

  Profile(InferredPath path) {
    roundTrip = Math.max(SHORTEST_ROUND_TRIP, path.course.roundTrip);
    int parts = Math.max(1, Math.min(MOST_PARTS, path.line.size / SEGMENTS_IN_A_PART));
    active = new double[parts];
    waited = new double[parts];
    waits = new int[parts];
  }

  static Profile recorded(InferredPath path) {
    Profile profile = new Profile(path);
    Timeline line = path.line;
    for (int row = 0; row < line.size; row++) {
      double place =
          (double) (line.trace.seq(row) - path.bursts.firstByte()) / path.bursts.totalBytes();
      if (line.trace.send(row) != Send.FIRST) {
        profile.addResend();
      } else if (line.bytes[row] > 0) {
        profile.addSend(place, line.sent[row]);
      }
      if (line.hasSendTimes() && line.bytes[row] > 0) {
        double segment = line.flow.setup().segmentBytes();
        profile.addFlight(line.end(row) / segment, line.unacked[row] / segment);
      }
      if (line.hasSendTimes() && !Double.isNaN(line.arrived[row])) {
        profile.addWait(place, line.delay(row) - line.leastDelay);
      }
    }
    return profile;
  }

  /** Notes the first send of the data at this share of the whole. */
  void addSend(double place, double seconds) {
    if (seconds > lastSend) {
      // The application's pauses would drown the sender's own pace.
      active[part(place)] += Math.min(seconds - lastSend, 3 * roundTrip);
    }
    lastSend = seconds;
  }

  /** Notes any send: where its data ends, and where the cumulative ACK stands, in segments. */
  void addFlight(double end, double unacked) {
    backoffs.onSend(end, unacked);
  }

  void addResend() {
    resends++;
  }

  void addWait(double place, double seconds) {
    waited[part(place)] += seconds;
    waits[part(place)]++;
  }

  private int part(double place) {
    return Math.max(0, Math.min(active.length - 1, (int) (place * active.length)));
  }

  /** Roughly the mean share by which pace and delay differ from part to part; 0 for equals. */
  double distance(Profile other) {
    double sum = 0;
    for (int part = 0; part < active.length; part++) {
      sum += apart(active[part] + roundTrip / 2, other.active[part] + roundTrip / 2);
      if (waits[part] > 0 && other.waits[part] > 0) {
        sum += apart(delay(part), other.delay(part));
      }
    }
    return sum / active.length
        + apart(resends + 10.0, other.resends + 10.0) / 10
        + backoffs.distance(other.backoffs);
  }

  private double delay(int part) {
    return roundTrip + Math.max(0, waited[part] / waits[part]);
  }

  /** The size of the logarithm of the ratio, which treats a half and a double alike. */
  static double apart(double a, double b) {
    return Math.abs(StrictMath.log(a / b));
  }
}
