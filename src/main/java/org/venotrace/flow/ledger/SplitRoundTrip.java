package org.venotrace.flow.ledger;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.flow.SenderView;
import org.venotrace.flow.Vantage;

/**
 * A flow's round trip, which the capture point cuts in two: upstream to the sender and back, and
 * downstream to the receiver and back. Their shares tell where the capture was taken.
 */
public final class SplitRoundTrip {
  /** A capture point is at an end when less than one part in this many lies on that side. */
  private static final int END_SHARE = 10;

  /** What a host's own stack and driver may add. */
  private static final long HOST_DELAY = 5 * Times.MILLISECOND;

  /** With nothing to compare it to, a longer wait for the sender's answer is taken as idle time. */
  private static final long IDLE = 700 * Times.MILLISECOND;

  /** A host's stack answers a segment sooner than this, and a hop of Wi-Fi does not. */
  private static final long SAME_HOST = 150 * Times.MICROSECOND;

  private static final int ENOUGH_LAGGING = 24;

  private final Ends ends;
  private final @Nullable Vantage forced;
  private long leastUp;
  private long leastDown;
  private long latestUp = Flow.UNKNOWN;
  private long latestDown;
  private Vantage place;
  private int lagging;

  private long smoothed = Flow.UNKNOWN;
  private long latest;
  private long least = Flow.UNKNOWN;
  private long leastSinceLoss = Flow.UNKNOWN;

  SplitRoundTrip(Ends ends, @Nullable Vantage forced) {
    this.ends = ends;
    this.forced = forced == Vantage.AIR ? null : forced;
    leastUp = ends.sender().handshakeRtt;
    leastDown = ends.receiver().handshakeRtt;
    place = locate();
  }

  public void downstream(long sample) {
    latestDown = sample;
    if (leastDown < 0 || sample < leastDown) {
      leastDown = sample;
      ends.receiver().leastRtt = sample;
      place = locate();
    }
    if (place == Vantage.SENDER) {
      whole(sample + leastUpstream());
    }
  }

  /** Takes a sample in which the sender may have waited for its application. */
  public void upstreamAtMost(long sample) {
    if (sample < (leastUp < 0 ? IDLE : leastUp)) {
      leastUp = sample;
      place = locate();
    }
  }

  /** Goes back to what the handshake and the other direction showed. */
  public void forgetUpstreamBounds() {
    leastUp = Flow.UNKNOWN;
    relocate();
  }

  /** Takes a sample whose segment passed after {@code laterAcks} newer ACKs had. */
  public void upstream(long sample, int laterAcks) {
    upstreamAtMost(sample);
    if (place == Vantage.SENDER && forced == null) {
      noteQueueUpstream(laterAcks >= 2 && sample > Math.max(HOST_DELAY, base() / END_SHARE));
    }
    latestUp = sample;
    if (place != Vantage.SENDER) {
      whole(sample + (place == Vantage.MIDDLE ? latestDown : leastDownstream()));
    }
  }

  /** At the sender, a segment echoes the latest ACK. If it keeps lagging, a queue lies between. */
  private void noteQueueUpstream(boolean lagged) {
    lagging = Math.max(0, lagging + (lagged ? 1 : -1));
    if (lagging == ENOUGH_LAGGING) {
      place = locate();
    }
  }

  private void whole(long sample) {
    latest = sample;
    smoothed = smoothed < 0 ? sample : smoothed + (sample - smoothed) / 8;
    least = Times.least(least, sample);
    leastSinceLoss = Times.least(leastSinceLoss, sample);
  }

  /** Never {@link Vantage#AIR}, which is a medium and may be at either end. */
  public Vantage place() {
    return place;
  }

  /** Whether the ACKs follow their data so closely that no link lies between. */
  public boolean onReceivingHost() {
    return place == Vantage.RECEIVER
        && leastDown >= 0
        && leastDown < SAME_HOST
        && leastDown * END_SHARE < leastUp
        && isUnrouted(ends.receiver());
  }

  public boolean atSender() {
    return place == Vantage.SENDER;
  }

  public long leastUpstream() {
    return Math.max(0, leastUp);
  }

  public long leastDownstream() {
    return Math.max(0, leastDown);
  }

  /** The last sample of the time to the receiver and back, or 0. */
  public long latestDownstream() {
    return latestDown;
  }

  /** How long after an ACK passes the sender's answer to it does, with today's queue. */
  public long reactionTime() {
    return atSender() ? 0 : Math.max(latestUp, leastUpstream());
  }

  /** The least round trip of the whole path, or {@link Flow#UNKNOWN}. */
  public long base() {
    boolean known = (leastUp >= 0 || atSender()) && (leastDown >= 0 || place == Vantage.RECEIVER);
    return known ? leastUpstream() + leastDownstream() : Flow.UNKNOWN;
  }

  /** The smoothed round trip, or the best stand-in; 0 with nothing to go by. */
  public long smoothed() {
    return smoothed >= 0 ? smoothed : leastUpstream() + leastDownstream();
  }

  /** Gives what the sender knows as a loss episode begins, and starts the paper's BaseRTT anew. */
  public @Nullable SenderView beginEpisode(double window) {
    if (smoothed < 0) {
      return null;
    }
    // With no sample since the last episode, the paper's sender has nothing newer than this.
    long baseRtt = leastSinceLoss < 0 ? latest : leastSinceLoss;
    leastSinceLoss = Flow.UNKNOWN;
    return new SenderView(window, smoothed, baseRtt, latest, least);
  }

  /** Takes the place from the hop limits too, which a packet may have changed. */
  public void relocate() {
    // The other direction's data and its ACKs time the same way.
    leastUp = Times.least(leastUp, Times.least(ends.sender().handshakeRtt, ends.sender().leastRtt));
    leastDown = Times.least(leastDown, ends.receiver().handshakeRtt);
    place = locate();
  }

  private Vantage locate() {
    if (forced != null) {
      return forced;
    }
    if (lagging == ENOUGH_LAGGING) {
      return leastDown <= leastUp / END_SHARE ? Vantage.RECEIVER : Vantage.MIDDLE;
    }
    if (leastUp >= 0 && leastDown >= 0) {
      long share = (leastUp + leastDown) / END_SHARE;
      if (leastUp <= share && leastUp < leastDown) {
        return Vantage.SENDER;
      }
      if (leastDown <= share && leastDown < leastUp) {
        return Vantage.RECEIVER;
      }
      if (Math.min(leastUp, leastDown) > Times.MILLISECOND) {
        return Vantage.MIDDLE;
      }
    }
    boolean senderIsLocal = isUnrouted(ends.sender());
    if (senderIsLocal != isUnrouted(ends.receiver())) {
      return senderIsLocal ? Vantage.SENDER : Vantage.RECEIVER;
    }
    if (leastUp >= 0 && leastDown >= 0) {
      return leastUp <= leastDown ? Vantage.SENDER : Vantage.RECEIVER;
    }
    if (leastDown >= 0 && leastDown < Times.MILLISECOND) {
      return Vantage.RECEIVER;
    }
    return senderIsLocal ? Vantage.SENDER : Vantage.MIDDLE;
  }

  /** Its packets still have a hop limit that stacks start from. */
  private static boolean isUnrouted(Side side) {
    return side.hopLimit == 64 || side.hopLimit == 128 || side.hopLimit == 255;
  }
}
