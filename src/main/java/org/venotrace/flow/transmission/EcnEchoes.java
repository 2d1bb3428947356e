package org.venotrace.flow.transmission;

import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.packet.Segment;

/**
 * Counts the congestion marks that ACKs report, by classic ECN's flag or Accurate ECN's counter.
 */
final class EcnEchoes {
  private static final int ACE_SHIFT = 6;
  private static final int ACE_MASK = 7;

  /** RFC 9768 section 3.2.1. */
  private static final int FIRST_COUNT = 5;

  private final Ledger ledger;
  private boolean accurate;

  /** The bits AE, CWR and ECE of the last ACK. */
  private int bits;

  EcnEchoes(Ledger ledger) {
    this.ledger = ledger;
    accurate = ledger.ends.handshake().accurateEcn;
    bits = accurate ? FIRST_COUNT : 0;
  }

  /** Takes an ACK, with the row that drew it or {@link Rows#NONE}. */
  void accept(Segment segment, int trigger) {
    int now = segment.flags >> ACE_SHIFT & ACE_MASK;
    if (now != bits && !segment.has(Segment.SYN)) {
      change(segment, now, trigger);
    }
  }

  private void change(Segment segment, int now, int trigger) {
    int marks;
    if (accurate) {
      // The handshake's last ACK uses the bits otherwise, and an overtaken ACK has an old count.
      long ack = ledger.unwrap(segment.acknowledgement);
      if (ack <= 1 || ack < ledger.acknowledged) {
        return;
      }
      marks = (now - bits) & ACE_MASK;
    } else {
      // Without the handshake, only the AE bit shows that the three are a counter.
      accurate = segment.has(Segment.AE) && !ledger.ends.sawHandshake();
      marks = accurate ? 0 : now & ~bits & 1;
    }
    bits = now;
    ledger.tally.markEchoes += marks;
    if (marks > 0 && trigger != Rows.NONE && ledger.tally.markedSegments == 0) {
      ledger.rows.mark(trigger, Rows.MARKED);
    }
  }
}
