package org.venotrace.sim;

/**
 * A source that knows only the cumulative acknowledgement. Each duplicate ACK stands for one
 * segment that has left the network, and a timeout goes back to the first unacknowledged segment.
 */
abstract class CumulativeSource extends RfcSource {
  /** Duplicate ACKs since the last new one. */
  int duplicates;

  /** Segments taken to have left the network: what RFC 5681 adds to the window in recovery. */
  int inflation;

  /** Arrivals that duplicates have reported and the cumulative acknowledgement has not reached. */
  private int counted;

  private long cursor;

  CumulativeSource(ConnectionPlan connection, Hop out, TimerRules rules) {
    super(connection, out, rules);
  }

  abstract void onNewAck();

  abstract void onDuplicate();

  @Override
  final void forget(SendLog.Entry entry) {
    rate.onArrival(entry);
  }

  @Override
  final void countArrivals(Packet packet) {
    if (ack.advanced > 0) {
      int known = Math.min(counted, ack.advanced - 1);
      counted = (int) Math.min(counted - known, Math.max(0, nextNew - firstUnacked - 1));
      rate.countDelivered(ack.advanced - known);
      cursor = Math.max(cursor, firstUnacked);
    } else if (counted < nextNew - firstUnacked - 1) {
      counted++;
      rate.countDelivered(1);
    }
  }

  @Override
  final void recover() {
    if (ack.advanced > 0) {
      duplicates = 0;
      onNewAck();
    } else {
      duplicates++;
      onDuplicate();
    }
  }

  /** Whether the next segment to leave has been sent before. */
  final boolean isGoingBack() {
    return cursor < nextNew;
  }

  final void resendFirst() {
    rate.countLost();
    send(firstUnacked);
  }

  @Override
  final void startOver() {
    rate.countLost();
    cursor = firstUnacked;
    duplicates = 0;
    inflation = 0;
  }

  @Override
  final long takeNextSegment() {
    return isSendable(cursor) ? cursor++ : NOTHING;
  }

  @Override
  public final int inFlight() {
    return (int) Math.max(0, cursor - firstUnacked - inflation);
  }
}
