package org.venotrace.sim;

import org.venotrace.sender.LossSignal;
import org.venotrace.sender.Phase;

/** The loss recovery of RFC 6675. Its "pipe" is kept as counts, so an ACK costs no scan. */
final class SackSource extends RfcSource {
  /** The highest SACKed segments, in rising order. All holes below the first are lost. */
  private final long[] highest = new long[DUPLICATE_THRESHOLD];

  private int sacked;
  private int lost;
  private int resent;

  /** Below this, each segment is acknowledged, SACKed or marked lost. */
  private long judgedUntil;

  /** Below this, each hole has been resent: the RFC's HighRxt. */
  private long resentUntil;

  /** A rescue is allowed once this segment is acknowledged: the RFC's RescueRxt. */
  private long rescueAfter;

  SackSource(ConnectionPlan connection, Hop out, TimerRules rules) {
    super(connection, out, rules);
  }

  @Override
  void forget(SendLog.Entry entry) {
    if (entry.sackedUntil > 0) {
      sacked--;
    } else {
      arrived(entry);
    }
  }

  private void arrived(SendLog.Entry entry) {
    lost -= entry.lost ? 1 : 0;
    resent -= entry.resent ? 1 : 0;
    rate.countDelivered(1);
    rate.onArrival(entry);
  }

  @Override
  void countArrivals(Packet packet) {
    long[] edges = packet.sack;
    for (int i = 0; edges != null && i < edges.length; i += 2) {
      readBlock(Math.max(edges[i], firstUnacked), edges[i + 1]);
    }
    markLostBelow(highest[0]);
  }

  private void readBlock(long from, long to) {
    long seq = from;
    while (seq < to) {
      SendLog.Entry entry = log.get(seq);
      if (entry.sackedUntil == 0) {
        sacked++;
        arrived(entry);
        rank(seq);
        if (entry.transmissions == 1) {
          ack.rtt = loop.now() - entry.sentAt;
        }
      }
      seq = Math.max(seq + 1, entry.sackedUntil);
      entry.sackedUntil = Math.max(to, entry.sackedUntil);
    }
  }

  private void rank(long seq) {
    for (int i = 0; i < highest.length && seq > highest[i]; i++) {
      if (i > 0) {
        highest[i - 1] = highest[i];
      }
      highest[i] = seq;
    }
  }

  private void markLostBelow(long end) {
    for (judgedUntil = Math.max(judgedUntil, firstUnacked); judgedUntil < end; judgedUntil++) {
      SendLog.Entry entry = log.get(judgedUntil);
      if (entry.sackedUntil == 0) {
        entry.lost = true;
        lost++;
        rate.countLost();
      }
    }
  }

  @Override
  void recover() {
    if (ack.advanced > 0) {
      restartTimer();
    }
    if (phase() != Phase.OPEN && firstUnacked >= recoveryPoint) {
      if (phase() == Phase.FAST_RECOVERY) {
        endFastRecovery();
      } else {
        enter(Phase.OPEN);
      }
    }
    if (phase() == Phase.OPEN && lost > 0) {
      backOff(LossSignal.Kind.ACKS);
      beginFastRecovery();
      rescueAfter = firstUnacked;
      // The recovery before may have resent it already.
      if (!log.get(firstUnacked).resent) {
        restartTimer();
        send(claim(firstUnacked));
      }
    }
  }

  @Override
  void startOver() {
    for (long seq = firstUnacked; seq < nextNew; seq++) {
      log.get(seq).resent = false;
    }
    resent = 0;
    resentUntil = firstUnacked;
    markLostBelow(nextNew);
  }

  /** The four rules of the RFC's NextSeg, in its order. */
  @Override
  long takeNextSegment() {
    if (phase() == Phase.OPEN) {
      return isSendable(nextNew) ? nextNew : NOTHING;
    }
    long hole = Math.max(resentUntil, firstUnacked);
    while (hole < nextNew && log.get(hole).sackedUntil > 0) {
      hole = log.get(hole).sackedUntil;
    }
    resentUntil = hole;
    if (hole < judgedUntil) {
      return claim(hole);
    }
    if (isSendable(nextNew)) {
      return nextNew;
    }
    if (phase() != Phase.FAST_RECOVERY) {
      return NOTHING;
    }
    return hole < highest[highest.length - 1] ? claim(hole) : rescue();
  }

  /** Once in a recovery, resends a tail that no SACK can reveal as lost. */
  private long rescue() {
    SendLog.Entry last = log.get(nextNew - 1);
    if (firstUnacked <= rescueAfter || last.sackedUntil > 0 || last.resent) {
      return NOTHING;
    }
    rescueAfter = recoveryPoint;
    return nextNew - 1;
  }

  private long claim(long hole) {
    log.get(hole).resent = true;
    resent++;
    resentUntil = hole + 1;
    return hole;
  }

  @Override
  public int inFlight() {
    return (int) (nextNew - firstUnacked) - sacked - lost + resent;
  }
}
