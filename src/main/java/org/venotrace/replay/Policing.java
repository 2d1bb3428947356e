package org.venotrace.replay;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.path.Policer;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;

/** A token bucket, full at the start, that drops what it has no tokens for. */
final class Policing implements Hop {
  private final double bytesPerNano;
  private final double depth;
  private final Hop next;
  private final Hop dropped;
  private double tokens;
  private long filledAt;

  Policing(Policer policer, Hop next, Hop dropped) {
    this.dropped = dropped;
    bytesPerNano = policer.rateBps() / 8e9;
    depth = (double) policer.burstBytes();
    tokens = depth;
    this.next = next;
  }

  /** The bucket behind the policed losses, which the user may have added or taken away. */
  static @Nullable Policer find(Recording recording, Timeline line) {
    List<Verdict> policed =
        recording.verdicts().stream().filter(v -> v.cause() == Cause.POLICED).toList();
    Policer known = recording.diagnosis().path().policer();
    if (policed.isEmpty()) {
      return null;
    }
    if (known != null) {
      return new Policer(known.rateBps(), Math.max(known.burstBytes(), 2L * line.packetBytes()));
    }
    // The bucket was empty at the first drop and at the last, so what passed between is its rate.
    int first = policed.get(0).loss().row();
    int last = policed.get(policed.size() - 1).loss().row();
    double seconds = line.sent[last] - line.sent[first];
    if (seconds < line.leastDelay || passed(line, first, last) == 0) {
      return null;
    }
    double rate = passed(line, first, last) / seconds;
    double burst = passed(line, 0, first) - rate * (line.sent[first] - line.sent[0]);
    return new Policer(8 * rate, (long) Math.max(burst, 2.0 * line.packetBytes()));
  }

  private static double passed(Timeline line, int from, int to) {
    double bytes = 0;
    for (int row = from; row < to; row++) {
      bytes += line.refused[row] ? 0 : line.bytes[row];
    }
    return bytes;
  }

  @Override
  public void accept(Packet packet, long time) {
    tokens = Math.min(depth, tokens + (time - filledAt) * bytesPerNano);
    filledAt = time;
    if (tokens >= packet.bytes) {
      tokens -= packet.bytes;
      next.accept(packet, time);
    } else {
      dropped.accept(packet, time);
    }
  }
}
