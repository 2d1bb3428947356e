package org.venotrace.diagnosis;

import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Vantage;

/** What a sender was waiting for between its packets, summed over a flow in nanoseconds. */
public final class Waiting {
  long total;
  long forApplication;
  long forReceiveWindow;

  /** The largest window that held the sender back, in bytes. */
  int receiveWindow;

  private long lastTime = Flow.UNKNOWN;

  void add(Flow flow, Trace trace) {
    int segment = flow.setup().segmentBytes();
    long rtt = Math.max(0, flow.baseRtt());
    boolean atSender = flow.vantage() == Vantage.SENDER;
    int roundStart = 0;
    long time = trace.size() > 0 ? trace.time(0) : lastTime;
    total += lastTime == Flow.UNKNOWN ? 0 : time - lastTime;
    long lastLook = time;
    for (int i = 1; i < trace.size(); i++) {
      long before = time;
      time = trace.time(i);
      long pause = time - before;
      total += pause;
      // Inside a burst the state hardly changes, and looking only now and then saves most work.
      long elapsed = time - lastLook;
      if (elapsed <= rtt >> 10) {
        continue;
      }
      lastLook = time;
      if (trace.send(i) != Send.FIRST) {
        continue;
      }
      long outstanding = trace.outstanding(i - 1);
      int window = trace.receiveWindow(i - 1);
      if (!atSender && window > 0) {
        // Here ACKs follow their data at once; the sender's window is a round trip's worth.
        while (trace.time(roundStart) < before - rtt + rtt / 8) {
          roundStart++;
        }
        outstanding = Math.max(outstanding, (long) (i - roundStart) * segment);
      }
      if (window >= 0 && outstanding + segment > window - window / 8) {
        forReceiveWindow += elapsed;
        receiveWindow = Math.max(receiveWindow, window);
      } else if (trace.length(i - 1) < segment && trace.send(i - 1) == Send.FIRST) {
        forApplication += pause;
      } else if (pause > 2 * rtt && rtt > 0 && trace.seen(i) && trace.fate(i - 1) != Fate.LOST) {
        forApplication += idle(trace, i, atSender ? 0 : rtt);
      }
    }
    lastTime = time;
  }

  /** The time for which everything was acknowledged, and still nothing was sent. */
  private static long idle(Trace trace, int row, long wayToSender) {
    long acked = trace.ackTime(row - 1);
    boolean allAcked = acked != Flow.UNKNOWN && trace.outstanding(row) <= trace.length(row);
    return allAcked ? Math.max(0, trace.time(row) - acked - 2 * wayToSender) : 0;
  }
}
