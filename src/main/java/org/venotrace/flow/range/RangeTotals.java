package org.venotrace.flow.range;

import org.venotrace.capture.TimeRange;
import org.venotrace.flow.ClosedWindow;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;
import org.venotrace.flow.ledger.FlowCounters;
import org.venotrace.packet.Radio;

/** A flow's totals, counted again from its transmissions within a range of time. */
final class RangeTotals {
  private final TimeRange range;
  private final FlowCounters tally = new FlowCounters();
  private long allRows;
  private long rows;
  private long firstSentBytes;
  private long lastFrame;
  private long airFrames;
  private long airRetries;
  private long signals;
  private long signalSum;

  RangeTotals(TimeRange range) {
    this.range = range;
  }

  void add(Trace trace) {
    allRows += trace.size();
    for (int row = 0; row < trace.size(); row++) {
      // Goodput counts what arrived within the range, whenever it was sent.
      if (trace.fate(row) == Fate.DELIVERED
          && !trace.spurious(row)
          && range.contains(trace.ackTime(row))) {
        tally.acknowledgedBytes += trace.length(row);
      }
      if (range.contains(trace.time(row)) && trace.fate(row) != Fate.OVERTAKEN) {
        addTransmission(trace, row);
        addAttempts(trace, row);
      }
    }
    for (ClosedWindow window : trace.closedWindows()) {
      tally.zeroWindows += range.overlaps(window.start(), window.end()) ? 1 : 0;
    }
  }

  private void addTransmission(Trace trace, int row) {
    rows++;
    Send send = trace.send(row);
    if (trace.seen(row)) {
      // The rows of an offloaded segment share its frame.
      tally.dataSegments += trace.frame(row) != lastFrame || trace.attempts(row) > 0 ? 1 : 0;
      lastFrame = trace.frame(row);
    } else if (trace.fate(row) == Fate.DELIVERED) {
      tally.missedSegments++;
    }
    firstSentBytes += send == Send.FIRST ? trace.length(row) : 0;
    tally.retransmissions += send == Send.FIRST ? 0 : 1;
    tally.spuriousRetransmissions += trace.spurious(row) ? 1 : 0;
    tally.losses += trace.fate(row) == Fate.LOST ? 1 : 0;
    tally.reordered += trace.reordered(row) ? 1 : 0;
    tally.markedSegments += trace.marked(row) ? 1 : 0;
    if (trace.beginsRecovery(row)) {
      tally.fastRetransmits += send == Send.FAST_RETRANSMIT ? 1 : 0;
      tally.timeouts += send == Send.TIMEOUT ? 1 : 0;
      tally.probes += send == Send.PROBE ? 1 : 0;
    }
  }

  private void addAttempts(Trace trace, int row) {
    int attempts = trace.attempts(row);
    if (attempts == 0) {
      return;
    }
    airFrames += attempts;
    airRetries += attempts - (trace.firstAttemptMissed(row) ? 0 : 1);
    if (trace.signalDbm(row) != Radio.NO_SIGNAL) {
      signals += attempts;
      signalSum += (long) attempts * trace.signalDbm(row);
    }
  }

  Flow of(Flow whole) {
    // ACKs have no rows, and only their ratio to the data is used.
    tally.acks = (long) Math.ceil((double) whole.counts().acks() * rows / Math.max(1, allRows));
    Flow.Air air = whole.air();
    Flow.Life life = whole.life();
    return new Flow(
        whole.number(),
        whole.source(),
        whole.destination(),
        whole.vantage(),
        whole.initialSequence(),
        range.clamp(whole.start()),
        range.clamp(whole.end()),
        whole.baseRtt(),
        whole.setup(),
        tally.counts(firstSentBytes),
        new Flow.Air(
            airFrames,
            airRetries,
            (double) signalSum / signals,
            air.upload(),
            air.station(),
            air.absences()),
        new Flow.Life(
            range.clamp(life.first()),
            range.clamp(life.opened()),
            range.clamp(life.last()),
            life.fromServer(),
            life.attempts(),
            life.ignoredAnswer(),
            life.closed() && range.contains(life.last())));
  }
}
