package org.venotrace.flow.timing;

import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Times;
import org.venotrace.packet.Segment;

/** Times the way from the capture point to the sender and back, by the data that answers an ACK. */
public final class UpstreamTimer {
  private final Ledger ledger;
  private final EchoLog echoes = new EchoLog();
  private final WindowEdge windowEdge = new WindowEdge();
  private long lastData;
  private boolean lastWasFull;
  private boolean sawTimestamps;

  public UpstreamTimer(Ledger ledger) {
    this.ledger = ledger;
  }

  /** When the latest data passed. */
  public long lastData() {
    return lastData;
  }

  public boolean sawTimestamps() {
    return sawTimestamps;
  }

  public void onAck(Segment segment) {
    if (segment.hasTimestamps) {
      echoes.note(segment.timestamp, segment.time);
    } else {
      windowEdge.onAck(ledger.acknowledged, ledger.ends.receiveWindow(), segment.time);
    }
  }

  public void onData(int row, Segment segment) {
    if (segment.hasTimestamps) {
      sawTimestamps = true;
      long rtt = echoes.echoed(segment.timestampEcho, segment.time);
      if (rtt >= 0) {
        takeEcho(row, rtt, segment.time);
      }
    } else {
      boundByWindow(row, segment.time);
    }
    lastData = segment.time;
    lastWasFull = segment.payload >= ledger.segmentSize.bytes();
  }

  private void takeEcho(int row, long rtt, long time) {
    ledger.rows.setUpstreamRtt(row, rtt);
    boolean paused =
        !lastWasFull || time - lastData > Math.max(Times.LEAST_RTO, 2 * ledger.trips.smoothed());
    if (paused) {
      ledger.trips.upstreamAtMost(rtt);
    } else {
      ledger.trips.upstream(rtt, echoes.unanswered());
    }
  }

  private void boundByWindow(int row, long time) {
    long end = ledger.rows.seq(row) + ledger.rows.length(row);
    if (windowEdge.isFirstOverrun(end)) {
      ledger.trips.forgetUpstreamBounds();
    }
    long rtt = windowEdge.answeredAfter(end, time);
    if (rtt >= 0) {
      ledger.trips.upstreamAtMost(rtt);
    }
  }
}
