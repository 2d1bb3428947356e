package org.venotrace.path.radio.hop;

import java.util.ArrayList;
import java.util.List;

/**
 * A time in which nothing came out of the hop although packets were in it: a fade, an absence, or
 * frames that waited behind one that was being retried. Times are seconds.
 *
 * @param row the first that came out after it
 * @param dead how much of it carried nothing. In the rest frames crossed, and came out together
 * @param earliestEnd before the end if only a sender's timer showed that the hop was back
 * @param lostRows the packets that were at the head of the line, and never came out
 */
public record HopSilence(
    int row, double start, double end, double dead, double earliestEnd, List<Integer> lostRows) {
  /** Shorter gaps come with every few aggregates, by contention and single retries. */
  private static final double SHORTEST = 0.030;

  private static final double GAPS_IN_SHORTEST = 3;

  /** What a silence held back comes out within this time of its end. */
  static final double AFTERMATH = 0.015;

  /** A frame that a fade had all but used up is given up within this time of its end. */
  private static final double LATE_LOSSES = 0.030;

  private static final int NEARBY_ROWS = 200;

  /** A sender that has sent nothing for this long is waiting for a timer. */
  private static final double TIMER_PAUSE = 0.05;

  static List<HopSilence> find(HopCrossings hop, double usualGap) {
    double shortest = Math.max(SHORTEST, GAPS_IN_SHORTEST * usualGap);
    double[] busy = hop.busyTimes();
    List<HopSilence> silences = new ArrayList<>();
    double free = Double.NEGATIVE_INFINITY;
    int head = 0;
    for (int row = hop.nextTimed(0); row < hop.size(); row = hop.nextTimed(head)) {
      int first = head;
      while (first < row && !hop.isLost(first)) {
        first++;
      }
      double start = Math.max(free, hop.entered(first));
      double end = hop.left(row);
      if (end - start > shortest) {
        double carried = heldBack(hop, row, paceNear(hop, busy, row, shortest));
        double dead = Math.max(0, end - start - carried);
        silences.add(
            new HopSilence(
                row, start, end, dead, earliestEnd(hop, row, start + shortest), new ArrayList<>()));
      }
      if (!silences.isEmpty()) {
        silences.get(silences.size() - 1).claimLosses(hop, first, row);
      }
      free = end;
      head = row + 1;
    }
    return silences;
  }

  private void claimLosses(HopCrossings hop, int from, int next) {
    for (int lost = from; lost < next && hop.left(next) < end + LATE_LOSSES; lost++) {
      if (hop.isLost(lost) && hop.entered(lost) < end) {
        lostRows.add(lost);
      }
    }
  }

  /** Seconds for a byte around this row, with silences cut short. */
  private static double paceNear(HopCrossings hop, double[] busy, int row, double longest) {
    double seconds = 0;
    double bytes = 1;
    for (int i = Math.max(0, row - NEARBY_ROWS); i < Math.min(hop.size(), row + NEARBY_ROWS); i++) {
      seconds += Math.min(busy[i], longest);
      bytes += Double.isNaN(hop.left(i)) ? 0 : hop.bytes(i);
    }
    return seconds / bytes;
  }

  /** The airtime of what came out faster than the hop can carry it, and so had crossed before. */
  private static double heldBack(HopCrossings hop, int first, double perByte) {
    double end = hop.left(first);
    double airtime = 0;
    double most = 0;
    for (int row = first;
        row < hop.size() && hop.left(row) < end + AFTERMATH;
        row = hop.nextTimed(row + 1)) {
      airtime += hop.bytes(row) * perByte;
      most = Math.max(most, airtime - (hop.left(row) - end));
    }
    return most;
  }

  /** If the end came right upon a timer's packet, it was due at any time since the one before. */
  private static double earliestEnd(HopCrossings hop, int row, double least) {
    double end = hop.left(row);
    int prompt = row;
    while (prompt < hop.size() && hop.entered(prompt) < end - AFTERMATH) {
      prompt++;
    }
    boolean prompted =
        prompt > 0
            && prompt < hop.size()
            && hop.entered(prompt) < end
            && hop.entered(prompt) - hop.entered(prompt - 1) > TIMER_PAUSE;
    return prompted ? Math.max(least, hop.entered(prompt - 1)) : end;
  }
}
