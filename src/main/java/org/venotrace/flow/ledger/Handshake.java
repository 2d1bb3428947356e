package org.venotrace.flow.ledger;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.packet.Segment;

/** How a connection opened, or failed to. */
public final class Handshake {
  /** No timer repeats a SYN sooner, so a closer twin is the capture's. */
  private static final long LEAST_REPEAT = 100 * Times.MILLISECOND;

  private static final int CWR = 0x80;
  private static final int ACE = Segment.AE | CWR | Segment.ECE;

  /** The time and the frame of the connection's first packet. */
  public long start = Flow.UNKNOWN;

  public long frame;

  /** Null if no SYN or SYN-ACK was seen. */
  public @Nullable Side client;

  public int syns;
  public int synAcks;

  /** When the last of either passed. */
  public long lastAttempt;

  /** When both ends could send, or {@link Flow#UNKNOWN}. */
  public long opened = Flow.UNKNOWN;

  public boolean refused;

  /** The server repeated its SYN-ACK although the client had answered it and sent data. */
  public boolean ignoredAnswer;

  /** The ends agreed on Accurate ECN (RFC 9768 section 3.1.1). */
  public boolean accurateEcn;

  private long lastSyn;
  private long lastSynAck;
  private boolean offeredAccurateEcn = true;
  private boolean over;

  /** Whether only another SYN or a reset can change anything. */
  public boolean isOver() {
    return over;
  }

  /** The server sent SYN-ACKs, and never anything else. */
  public boolean neverAccepted() {
    return ignoredAnswer && !over;
  }

  public void note(Segment segment, Side side, Side peer) {
    if (start < 0) {
      start = segment.time;
      frame = segment.frame;
    }
    if (over) {
      return;
    }
    if (segment.has(Segment.RST)) {
      refused |= client == peer && synAcks == 0 && opened < 0;
    } else if (!segment.has(Segment.SYN)) {
      over = client != side;
      if (opened < 0) {
        opened = client == peer && synAcks > 0 ? lastSynAck : segment.time;
      }
    } else if (segment.has(Segment.ACK)) {
      noteSynAck(segment, peer);
    } else {
      noteSyn(segment, side);
    }
  }

  private void noteSyn(Segment segment, Side side) {
    client = side;
    offeredAccurateEcn = (segment.flags & ACE) == ACE;
    if (opened < 0 && (syns == 0 || segment.time - lastSyn >= LEAST_REPEAT)) {
      syns++;
      lastSyn = segment.time;
      lastAttempt = segment.time;
    }
  }

  private void noteSynAck(Segment segment, Side peer) {
    client = peer;
    int answer = segment.flags & ACE;
    accurateEcn = offeredAccurateEcn && (answer & ~Segment.ECE) != 0 && answer != ACE;
    // A server that defers accepting until data comes repeats its SYN-ACK to an idle client.
    boolean idleClient = opened >= 0 && peer.flow == null;
    if (!idleClient && (synAcks == 0 || segment.time - lastSynAck >= LEAST_REPEAT)) {
      ignoredAnswer |= opened >= 0 && synAcks > 0;
      opened = ignoredAnswer ? Flow.UNKNOWN : opened;
      synAcks++;
      lastSynAck = segment.time;
      lastAttempt = segment.time;
    }
  }
}
