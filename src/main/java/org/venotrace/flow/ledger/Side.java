package org.venotrace.flow.ledger;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.flow.transmission.FlowBuilder;
import org.venotrace.packet.Segment;

/** What one end of a connection has said in its headers. */
public final class Side {
  /** RFC 7323 section 2.3. */
  private static final int MOST_WINDOW_SCALE = 14;

  private static final int FINGERPRINTS = 32;

  /** Twins without an IP ID are copies only when closer than any two real packets would be. */
  public static final long COPY_GAP = 20 * Times.MICROSECOND;

  public final IpIds ids = new IpIds();
  public @Nullable FlowBuilder flow;

  public boolean heard;
  public int hopLimit;

  boolean sentSyn;
  boolean knowsInitialSequence;
  int initialSequence;
  public int mss = Segment.ABSENT;
  public int windowScale = Segment.ABSENT;
  public boolean sackPermitted;
  private boolean synOptionsCut;
  private long synTime;
  private boolean synAwaitsAck;

  /** From the capture point to this end and back, in the handshake. */
  public long handshakeRtt = Flow.UNKNOWN;

  /** The same, at its least, for data sent to this end. */
  long leastRtt = Flow.UNKNOWN;

  public boolean sentAck;
  public int acknowledgement;
  public int window;
  boolean windowIsFromSyn;
  public boolean sentSack;
  public boolean cutOptions;
  public boolean sentStraySack;
  public boolean sentFin;
  public int finSequence;

  private final int[] fingerprints = new int[FINGERPRINTS];
  private long lastBareTime;

  boolean refusedScaling() {
    return sentSyn && windowScale == Segment.ABSENT && !synOptionsCut;
  }

  public void note(Segment segment, Side peer) {
    heard = true;
    hopLimit = Math.max(hopLimit, segment.hopLimit);
    if (segment.has(Segment.RST)) {
      return;
    }
    window = segment.window;
    windowIsFromSyn = segment.has(Segment.SYN);
    sentSack |= segment.sackBlocks > 0;
    if (windowIsFromSyn) {
      noteSyn(segment, peer);
    } else {
      cutOptions |= segment.optionsCut && segment.payload == 0;
    }
    if (segment.has(Segment.FIN)) {
      sentFin = true;
      finSequence = segment.sequence + segment.payload;
    }
    if (segment.has(Segment.ACK)) {
      sentAck = true;
      acknowledgement = segment.acknowledgement;
      if (peer.synAwaitsAck) {
        peer.synAwaitsAck = false;
        handshakeRtt = segment.time - peer.synTime;
      }
    }
  }

  private void noteSyn(Segment segment, Side peer) {
    // Karn's rule: the answer to a repeated SYN times nothing.
    synAwaitsAck = !sentSyn || (synAwaitsAck && segment.time == synTime);
    synTime = segment.time;
    sentSyn = true;
    knowsInitialSequence = true;
    initialSequence = segment.sequence;
    mss = segment.mss;
    windowScale = Math.min(segment.windowScale, MOST_WINDOW_SCALE);
    sackPermitted = segment.sackPermitted;
    synOptionsCut = segment.optionsCut;
    if (segment.has(Segment.ACK) && !peer.knowsInitialSequence) {
      peer.knowsInitialSequence = true;
      peer.initialSequence = segment.acknowledgement - 1;
    }
  }

  /** Whether a packet without payload is a copy of a recent one. */
  public boolean repeats(Segment segment) {
    int print = segment.acknowledgement * 31 + segment.sequence;
    print = (print * 31 + segment.ipId) * 31 + (segment.window << 8 | segment.flags);
    print = print * 31 + (segment.hasTimestamps ? segment.timestamp : 0);
    for (int i = 0; i < 2 * segment.sackBlocks; i++) {
      print = print * 31 + segment.sackEdges[i];
    }
    boolean identified = segment.ipId > 0;
    int slot = identified ? segment.ipId & (FINGERPRINTS - 1) : 0;
    long gap = segment.time - lastBareTime;
    boolean twin = fingerprints[slot] == print;
    fingerprints[slot] = print;
    lastBareTime = segment.time;
    return twin
        && (gap < COPY_GAP
            || (gap < Times.LEAST_RTO
                && (segment.hopLimit < hopLimit || (identified && !ids.isConstant()))));
  }
}
