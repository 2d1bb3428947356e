package org.venotrace.diagnosis.time;

import org.jspecify.annotations.Nullable;
import org.venotrace.diagnosis.Clues;
import org.venotrace.diagnosis.Limit;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Turns;
import org.venotrace.path.PathFit;

/**
 * Reads the gap before each transmission: did the sender wait for its application, for the other
 * side or for a delayed ACK, or did it have data? All times are the capture point's, where the
 * sender's answer to a packet shows one upstream round trip after it.
 */
final class Gaps {
  /** Linux delays an ACK by 40 ms, and no receiver may by more than 500 (RFC 9293). */
  private static final long LEAST_ACK_DELAY = 30_000_000;

  private static final long MOST_ACK_DELAY = 520_000_000;

  /** What a host may take to answer an ACK. */
  private static final long PROMPT = 2_000_000;

  /** A last word before closing, such as TLS's close_notify, is shorter than this. */
  private static final int FAREWELL_BYTES = 100;

  /** How many rows back the latest ACK is looked for. */
  private static final int RECENT = 8;

  private final Rounds rounds;
  private final Clues clues;
  private final Backoff backoff;
  private final LastSent last = new LastSent();
  private boolean begun;
  private long rtt;
  private long upstream;
  private long usualToPeer;
  private int segment;

  Gaps(Rounds rounds, Clues clues, Backoff backoff) {
    this.rounds = rounds;
    this.clues = clues;
    this.backoff = backoff;
  }

  void read(Flow flow, Trace trace, PathFit fit) {
    rtt = Math.max(0, flow.baseRtt());
    upstream = flow.setup().upstreamRtt();
    usualToPeer = Math.max(rtt, flow.setup().handshakeRtt()) - upstream;
    segment = flow.setup().segmentBytes();
    last.beginStretch();
    clues.scaleUnknown = trace.size() > 0 && trace.unscaledWindow(trace.size() - 1) >= 0;
    Turns turns = trace.turns();
    // Inside a burst the state hardly changes, and looking only now and then saves most work.
    long grain = rtt >> 7;
    int turn = 0;
    int counted = 0;
    long bytes = 0;
    for (int row = 0; row < trace.size(); row++) {
      long time = trace.time(row);
      if (time - rounds.now() > grain || !begun) {
        while (turn < turns.size() && turns.row(turn) < row) {
          turn++;
        }
        boolean afterPeer = turn < turns.size() && turns.row(turn) == row;
        if (row > 0) {
          last.load(flow, trace, fit, row - 1);
        }
        count(row - counted, bytes - backoff.advanceTo(trace, trace.seen(row) ? row - 1 : row));
        counted = row;
        bytes = 0;
        readGap(flow, trace, row, afterPeer ? turns.peerSpoke(turn) : Flow.UNKNOWN);
        begun = true;
      }
      bytes += trace.length(row);
    }
    if (trace.size() > 0) {
      last.load(flow, trace, fit, trace.size() - 1);
      count(trace.size() - counted, bytes - backoff.advanceTo(trace, trace.size() - 1));
    }
    if (trace.isLast()) {
      readEnd(trace, flow.life().last());
    }
  }

  private void count(int packets, long deliveredBytes) {
    if (packets > 0) {
      rounds.count(packets, deliveredBytes);
    }
  }

  private void readGap(Flow flow, Trace trace, int row, long peerSpoke) {
    long time = trace.time(row);
    if (!begun) {
      readStart(flow, trace, peerSpoke);
      return;
    }
    boolean allAcknowledged =
        trace.outstanding(row) <= trace.length(row) && flow.setup().acksSeen();
    boolean lostBefore = !trace.seen(row) && trace.fate(row) == Fate.LOST;
    if (trace.send(row) != Send.FIRST || (!trace.seen(row) && !last.small)) {
      rounds.send(last, null, time);
    } else if (isCramped(last.windowAt(trace, row))) {
      sendInto(Limit.RECEIVE_WINDOW, time);
    } else if (peerSpoke >= last.time
        && (last.small || allAcknowledged)
        && (peerSpoke - last.time) * 2 >= rtt - upstream) {
      rounds.send(last, null, Math.min(time, drainedAt()));
      readTurn(flow, trace, row, peerSpoke, rtt - upstream);
    } else if (!last.windowFull && waitedForDelayedAck(trace, row)) {
      clues.delayedWrites += rounds.pause(Limit.DELAYED_ACK, time) > 0 ? 1 : 0;
      clues.ackDelay += Math.max(0, last.ackTime - last.time - usualToPeer);
    } else if (!lostBefore && isIdle(trace, row, allAcknowledged)) {
      long busy = last.first && !last.windowFull ? drainedAt() : latestAck(trace, row);
      sendInto(last.windowFull ? Limit.RECEIVE_WINDOW : null, Math.min(time, busy));
      rounds.pause(Limit.APPLICATION, time);
    } else {
      Limit small = last.small && last.first ? Limit.APPLICATION : null;
      sendInto(last.windowFull ? Limit.RECEIVE_WINDOW : small, time);
    }
  }

  private void sendInto(@Nullable Limit hint, long until) {
    if (hint == Limit.RECEIVE_WINDOW) {
      clues.receiveWindow = Math.max(clues.receiveWindow, last.window);
    }
    rounds.send(last, hint, until);
  }

  /** When the last packet had left the bottleneck; past it, that was before it was seen. */
  private long drainedAt() {
    return last.time + (2 * upstream < rtt ? last.queued : 0);
  }

  /** A window with no room for a full segment holds a sender back even when all is acknowledged. */
  private boolean isCramped(int nextWindow) {
    return nextWindow >= 0 && (last.outstanding == last.window || nextWindow < segment);
  }

  /** From the handshake, or the capture's first sight of the connection, to the first data. */
  private void readStart(Flow flow, Trace trace, long peerSpoke) {
    long time = trace.time(0);
    boolean fromServer = flow.life().fromServer();
    if (peerSpoke >= 0) {
      readTurn(flow, trace, 0, peerSpoke, fromServer ? 0 : rtt - upstream);
      return;
    }
    if (fromServer && flow.life().attempts() > 0) {
      rounds.pause(Limit.SLOW_START, Math.min(time, rounds.now() + upstream));
    }
    rounds.pause(Limit.APPLICATION, time);
  }

  /** The way to the other side, its time, the way back to the sender, and the sender's time. */
  private void readTurn(Flow flow, Trace trace, int row, long peerSpoke, long toPeer) {
    long time = trace.time(row);
    // Any transfer takes the round trip of its first request.
    Limit travel = begun ? Limit.REQUEST_RESPONSE : Limit.SLOW_START;
    rounds.pause(travel, Math.min(peerSpoke, rounds.now() + toPeer));
    rounds.pause(Limit.PEER, peerSpoke);
    rounds.pause(travel, Math.min(time, peerSpoke + upstream));
    boolean farewell =
        flow.life().closed()
            && row == trace.size() - 1
            && row > 0
            && trace.length(row) < FAREWELL_BYTES;
    if (!trace.seen(row) && trace.fate(row) == Fate.LOST) {
      // An answer that was lost on its way here was no slow answer.
      rounds.send(last, null, time);
    } else if (!farewell) {
      long taken = rounds.pause(Limit.APPLICATION, time);
      clues.turns++;
      clues.turnTime += taken;
      clues.longestTurn = Math.max(clues.longestTurn, taken);
    } else {
      rounds.pause(Limit.APPLICATION, time);
    }
  }

  /** Nagle's algorithm (RFC 896) keeps a small segment back until all is acknowledged. */
  private boolean waitedForDelayedAck(Trace trace, int row) {
    long due = last.time + rtt - upstream;
    if (!last.first || last.ackTime < 0) {
      return false;
    }
    long reaction = trace.time(row) - last.ackTime;
    if (last.ackTime - due < LEAST_ACK_DELAY) {
      // Far from the receiver, even a prompt ACK is long to wait for. Only the sender's capture is
      // exact enough to show it.
      return last.small
          && rtt >= LEAST_ACK_DELAY
          && upstream < PROMPT
          && reaction >= 0
          && reaction < PROMPT
          && last.outstanding <= 2 * segment
          && trace.outstanding(row) <= trace.length(row);
    }
    long ackBefore = row > 1 ? trace.ackTime(row - 2) : Flow.UNKNOWN;
    long delay = last.ackTime - Math.max(due, ackBefore == last.ackTime ? due : ackBefore);
    boolean oneSegmentWaits = last.outstanding <= 2 * segment || ackBefore < last.ackTime;
    return delay >= LEAST_ACK_DELAY
        && delay <= MOST_ACK_DELAY
        && oneSegmentWaits
        && reaction >= 0
        && reaction <= upstream + upstream / 2 + PROMPT
        && (last.small || trace.length(row) < segment);
  }

  /**
   * Whether the sender was silent for clearly longer than any ACK that it could have waited for.
   */
  private boolean isIdle(Trace trace, int row, boolean allAcknowledged) {
    long time = trace.time(row);
    if (time - last.time <= 2 * rtt + PROMPT) {
      return false;
    }
    long acknowledged = latestAck(trace, row);
    if (!allAcknowledged || acknowledged < 0) {
      return last.small && last.first && !last.windowFull && acknowledged < 0;
    }
    return time - acknowledged > 2 * upstream + rtt / 2 + PROMPT
        && (last.small || last.pushed || !last.windowFull)
        && (rtt > 0 || last.small || last.pushed);
  }

  private long latestAck(Trace trace, int row) {
    long latest = last.ackTime;
    for (int i = Math.max(0, row - RECENT); i < row - 1; i++) {
      latest = Math.max(latest, trace.ackTime(i));
    }
    return latest;
  }

  /** Nobody waits for a delayed ACK of the last bytes, so that time is the other side's. */
  private void readEnd(Trace trace, long end) {
    boolean lone = begun && last.outstanding <= 2 * segment && last.ackTime >= 0;
    long due = drainedAt() + rtt - upstream;
    long before = trace.size() > 1 ? trace.ackTime(trace.size() - 2) : Flow.UNKNOWN;
    if (!lone) {
      due = Math.max(due, before);
      due = last.ackTime == end && before >= 0 && end - due >= LEAST_ACK_DELAY ? due : end;
    }
    if (lone && clues.turns > 1) {
      rounds.pause(Limit.REQUEST_RESPONSE, Math.min(end, due));
    } else if (last.first) {
      rounds.send(last, last.windowFull ? Limit.RECEIVE_WINDOW : null, Math.min(end, drainedAt()));
      rounds.goOn(last, Math.min(end, due));
    } else {
      rounds.send(last, null, Math.min(end, due));
    }
    rounds.pause(Limit.PEER, end);
  }
}
