package org.venotrace.packet.wlan.station;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.packet.Radio;
import org.venotrace.packet.wlan.station.LinkHistory.Sum;

/**
 * Tells the frames that a transmitter gave up from those whose ACK the monitor missed. It misses
 * about the same share after any number of attempts, while giving up happens near the retry limit.
 */
final class GivenUpFrames {
  /** Where each class of attempts begins. */
  private static final int[] ATTEMPTS = {3, 4, 6, 8, 12};

  private static final Sum[] UNCONFIRMED = {
    Sum.UNCONFIRMED_AFTER_3,
    Sum.UNCONFIRMED_AFTER_4,
    Sum.UNCONFIRMED_AFTER_6,
    Sum.UNCONFIRMED_AFTER_8,
    Sum.UNCONFIRMED_AFTER_12
  };

  /**
   * A class is given up if this share more of it is unconfirmed than of frames with few attempts.
   */
  private static final double EXCESS = 0.15;

  private final LinkHistory history;
  private final long[] frames = new long[ATTEMPTS.length];
  private long fewAttempts;
  private long fewAttemptsUnconfirmed;

  GivenUpFrames(LinkHistory history) {
    this.history = history;
  }

  void add(long time, int attempts, Radio.Outcome outcome) {
    int rank = ATTEMPTS.length - 1;
    while (rank >= 0 && attempts < ATTEMPTS[rank]) {
      rank--;
    }
    boolean unconfirmed = outcome == Radio.Outcome.UNKNOWN;
    if (outcome == Radio.Outcome.GIVEN_UP) {
      history.add(time, Sum.KNOWN_GIVEN_UP, 1);
    } else if (rank < 0) {
      fewAttempts++;
      fewAttemptsUnconfirmed += unconfirmed ? 1 : 0;
    } else {
      frames[rank]++;
      if (unconfirmed) {
        history.add(time, UNCONFIRMED[rank], 1);
      }
    }
  }

  /** The sums that hold the frames given up; none if the monitor hears too few ACKs to tell. */
  List<Sum> sums() {
    List<Sum> sums = new ArrayList<>();
    double missed = (double) fewAttemptsUnconfirmed / Math.max(1, fewAttempts);
    if (missed <= 0.5) {
      sums.add(Sum.KNOWN_GIVEN_UP);
      // Three attempts are too common to count, unless that is the limit.
      for (int rank = 10 * frames[1] < frames[0] && frames[2] == 0 ? 0 : 1;
          rank < ATTEMPTS.length;
          rank++) {
        if (history.total(UNCONFIRMED[rank]) > (missed + EXCESS) * frames[rank]) {
          sums.add(UNCONFIRMED[rank]);
        }
      }
    }
    return sums;
  }
}
