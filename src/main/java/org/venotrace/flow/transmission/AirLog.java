package org.venotrace.flow.transmission;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.flow.ledger.SequenceSpace;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;
import org.venotrace.packet.wlan.station.Whereabouts;

/** Keeps what the radio showed with the transmissions that it belongs to. */
final class AirLog {
  /** Of a Block Ack agreement, since 802.11be. */
  private static final int LARGEST_WINDOW = 1024;

  private final Ledger ledger;
  private final int[] links = new int[Rows.AIR_LINKS];
  private long linkCount;

  /** The link of the last packet that was seen on a second hop, if any was. */
  private int onwardLink;

  private boolean relays;
  private @Nullable Whereabouts station;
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
    ledger.rows.beginAttempts(row, numberOf(radio.link));
    if (radio.retry) {
      ledger.rows.mark(row, Rows.FIRST_ATTEMPT_MISSED);
    }
    attempt(row, segment, radio);
  }

  private void attempt(int row, Segment segment, Radio radio) {
    ledger.rows.addAttempts(row, segment.time, radio);
    switch (radio.outcome) {
      case CONFIRMED -> ledger.rows.mark(row, Rows.LINK_CONFIRMED);
      case GIVEN_UP -> ledger.rows.mark(row, Rows.LINK_GIVEN_UP);
      case UNKNOWN -> {}
    }
  }

  /** Takes a further attempt at a frame, its confirmation, or its packet's next hop. */
  void evidence(Segment segment, Radio radio) {
    int row = rowOf(segment, radio);
    if (radio.sighting == Radio.Sighting.RELAYED && row != Rows.NONE) {
      relays = true;
      onwardLink = radio.link;
      // The packet got over the hops before, so only the last one can explain its loss.
      firstAttempt(row, segment, radio);
    } else if (radio.sighting != Radio.Sighting.CONFIRMED) {
      count(radio);
      if (row != Rows.NONE) {
        attempt(row, segment, radio);
      }
    } else if (row != Rows.NONE) {
      ledger.rows.mark(row, Rows.LINK_CONFIRMED);
    }
  }

  private int rowOf(Segment segment, Radio radio) {
    SequenceSpace board = ledger.board;
    Rows rows = ledger.rows;
    int piece = board.find(ledger.unwrap(segment.sequence));
    if (piece < 0 || piece == board.size()) {
      return Rows.NONE;
    }
    for (int copy = board.copyCount(piece) - 1; copy >= 0; copy--) {
      int row = board.copy(piece, copy);
      boolean same =
          radio.sighting == Radio.Sighting.RELAYED
              ? rows.ipId(row) == segment.ipId
                  && (!segment.hasTimestamps || rows.timestamp(row) == segment.timestamp)
              : rows.macSequence(row) == radio.macSequence && isOn(row, radio);
      if (same && rows.attempts(row) > 0) {
        return row;
      }
    }
    return Rows.NONE;
  }

  /** Returns false, having done nothing, unless the segment is a transmission that has its row. */
  boolean fillsItsOwnHole(Segment segment, long seq, Radio radio) {
    int row = overtakenRow(segment, seq, radio);
    if (row == Rows.NONE) {
      return false;
    }
    ledger.tally.missedSegments -= ledger.rows.fate(row) == Fate.DELIVERED ? 1 : 0;
    ledger.rows.reveal(row, segment);
    firstAttempt(row, segment, radio);
    return true;
  }

  /**
   * The unseen row that this very frame is, or {@link Rows#NONE}. Under a Block Ack agreement later
   * frames overtake one that fails, and the monitor may first hear it in a retry. Its 802.11 number
   * then lies before theirs, where that of a resend by TCP would lie after.
   */
  private int overtakenRow(Segment segment, long seq, Radio radio) {
    SequenceSpace board = ledger.board;
    Rows rows = ledger.rows;
    int piece = board.find(seq);
    if (piece < 0 || piece == board.size()) {
      return Rows.NONE;
    }
    int hole = board.latestRow(piece);
    if (!rows.is(hole, Rows.UNSEEN)
        || rows.seq(hole) != seq
        || rows.length(hole) != segment.payload) {
      return Rows.NONE;
    }
    for (int row = hole + 1; row < Math.min(rows.size(), hole + LARGEST_WINDOW); row++) {
      if (rows.attempts(row) > 0) {
        if (!isOn(row, radio)) {
          // Its first hop was missed, and the packet after it has yet to make the second.
          return relays && radio.link == onwardLink ? hole : Rows.NONE;
        }
        // Segments in one A-MSDU share their number, and come in order.
        int ahead = rows.macSequence(row) - radio.macSequence & 0xfff;
        return ahead > 0 && ahead < LARGEST_WINDOW ? hole : Rows.NONE;
      }
    }
    return Rows.NONE;
  }

  private boolean isOn(int row, Radio radio) {
    return links[ledger.rows.airLink(row)] == radio.link;
  }

  /** A row has room only for a small number, so the flow numbers its latest links itself. */
  private int numberOf(int link) {
    for (int i = 0; i < Math.min(linkCount, links.length); i++) {
      if (links[i] == link) {
        return i;
      }
    }
    int number = (int) (linkCount++ % links.length);
    links[number] = link;
    return number;
  }

  private void count(Radio radio) {
    frames += radio.attempts;
    retries += radio.attempts - (radio.retry ? 0 : 1);
    upload = radio.toAccessPoint;
    station = radio.station;
    if (radio.signalDbm != Radio.NO_SIGNAL) {
      signals++;
      signalSum += radio.signalDbm;
    }
  }

  /** Of a flow that has lasted from one time to another. */
  Flow.Air summary(long start, long end) {
    return new Flow.Air(
        frames,
        retries,
        signals == 0 ? Double.NaN : (double) signalSum / signals,
        upload,
        station == null ? Flow.UNKNOWN : station.address(),
        station == null ? List.of() : station.absences(start, end));
  }
}
