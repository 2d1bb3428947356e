package org.venotrace.diagnosis.time;

import org.jspecify.annotations.Nullable;
import org.venotrace.diagnosis.Limit;
import org.venotrace.path.PathModel;

/** About one round trip in which the sender had data, with what was seen in it. */
final class Round {
  /** With a link this busy, the window or the application that also held it gave nothing away. */
  private static final double FULL = 0.9;

  /** With a link this busy, a larger congestion window would gain little. */
  private static final double BUSY = 0.75;

  private static final int LEAST_PACKET = 400;

  final long start;
  long end;
  long bytes;
  long packets;

  /** For how long the application had written nothing more, and the receiver's window was full. */
  long drained;

  long windowFull;

  /** For how long packets stood in the bottleneck's queue. */
  long queued;

  /** The part of that in which they stood there for over half a round trip. */
  long deeplyQueued;

  /** For how long ACKs waited longer on the way back than their packets on the way there. */
  long acksQueued;

  Round(long start) {
    this.start = start;
    end = start;
  }

  long duration() {
    return end - start;
  }

  /** What the bottleneck needed for its packets; 0 if not known. */
  long linkTime(PathModel path, int headerBytes) {
    // A rate that was taken from a trickle of small packets is the trickle's own.
    boolean known = path.rateBps() > 0 && bytes >= packets * LEAST_PACKET;
    return known ? (long) ((double) (bytes + packets * headerBytes) * 8e9 / path.rateBps()) : 0;
  }

  /** What visibly held the sender back; null if only its congestion window can have. */
  @Nullable Limit holder(PathModel path, int headerBytes, boolean policed) {
    double duration = (double) duration();
    double used =
        policed || path.policer() == null ? (double) linkTime(path, headerBytes) / duration : 0;
    if (2.0 * (double) acksQueued > duration && used < BUSY) {
      return Limit.RETURN_PATH;
    }
    // Of a link whose rate moves, the rate is what the flow got, and short waits are its habit.
    double full =
        path.shared() && path.flows() == 1 && windowFull > drained
            ? (double) deeplyQueued / duration
            : Math.max(used, (double) queued / duration);
    if (full < FULL && 2.0 * (double) (drained + windowFull) > duration) {
      return windowFull > drained ? Limit.RECEIVE_WINDOW : Limit.APPLICATION;
    }
    if (Math.max(used, (double) queued / duration) < BUSY) {
      return null;
    }
    return policed && used >= BUSY ? Limit.POLICER : Limit.QUEUE;
  }
}
