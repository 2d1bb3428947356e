package org.venotrace.flow.transmission;

import org.venotrace.flow.Flow;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.flow.ledger.SequenceSpace;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;

/** Keeps what the radio showed with the transmissions that it belongs to. */
final class AirLog {
  private final Ledger ledger;
  private long frames;
  private long retries;
  private long signals;
  private long signalSum;
  private boolean upload;

  AirLog(Ledger ledger) {
    this.ledger = ledger;
  }

  void firstAttempt(int row, Segment segment, Radio radio) {
    count(radio);
    ledger.rows.addAttempt(row, segment.time, radio);
    if (radio.retry) {
      ledger.rows.mark(row, Rows.FIRST_ATTEMPT_MISSED);
    }
  }

  /** Takes a further attempt at a frame, or its confirmation. */
  void evidence(Segment segment, Radio radio) {
    boolean repeat = radio.sighting == Radio.Sighting.REPEAT;
    if (repeat) {
      count(radio);
    }
    SequenceSpace board = ledger.board;
    Rows rows = ledger.rows;
    int piece = board.find(ledger.unwrap(segment.sequence));
    if (piece < 0 || piece == board.size()) {
      return;
    }
    for (int copy = board.copyCount(piece) - 1; copy >= 0; copy--) {
      int row = board.copy(piece, copy);
      if (rows.attempts(row) > 0 && !repeat) {
        rows.mark(row, Rows.LINK_CONFIRMED);
        return;
      }
      if (rows.attempts(row) > 0 && rows.macSequence(row) == radio.macSequence) {
        rows.addAttempt(row, segment.time, radio);
        return;
      }
    }
  }

  private void count(Radio radio) {
    frames++;
    retries += radio.retry ? 1 : 0;
    upload = radio.toAccessPoint;
    if (radio.signalDbm != Radio.NO_SIGNAL) {
      signals++;
      signalSum += radio.signalDbm;
    }
  }

  Flow.Air summary() {
    return new Flow.Air(
        frames, retries, signals == 0 ? Double.NaN : (double) signalSum / signals, upload);
  }
}
