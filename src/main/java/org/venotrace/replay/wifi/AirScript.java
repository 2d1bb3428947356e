package org.venotrace.replay.wifi;

import java.util.ArrayList;
import java.util.List;

/**
 * What the air does over time in one world, in nanoseconds from the flow's start.
 *
 * @param rates in order; the last one ends the script
 * @param again where it goes on from each time that it has ended
 * @param strays the share of frames that are given up outside its breaks
 */
record AirScript(List<Rate> rates, List<Break> breaks, long again, double strays, Later later) {
  /** From a time on, all rates are multiplied by this speed. */
  record Later(long from, double speed) {
    static final Later SAME = new Later(0, 1);
  }

  /** The PHY rate up to a time. */
  record Rate(long until, double bitsPerSecond) {}

  /**
   * A silence.
   *
   * @param alive from here on frames cross again, but nothing comes out before the end
   * @param spared the frames that get through before the first loss
   * @param losses the frames that are given up in it, if so many are waiting
   * @param room the most packets that the access point keeps meanwhile
   */
  record Break(long start, long alive, long end, int spared, int losses, int room) {
    Break(long start, long alive, long end, int losses) {
      this(start, alive, end, 0, losses, Integer.MAX_VALUE);
    }
  }

  /** The same, followed by the part that it repeats in reverse, so that the air never jumps. */
  AirScript andBack() {
    long twice = 2 * length();
    List<Rate> allRates = new ArrayList<>(rates);
    for (int i = rates.size() - 1; i >= 0 && rates.get(i).until > again; i--) {
      long from = Math.max(again, i == 0 ? 0 : rates.get(i - 1).until);
      allRates.add(new Rate(twice - from, rates.get(i).bitsPerSecond));
    }
    List<Break> allBreaks = new ArrayList<>(breaks);
    for (int i = breaks.size() - 1; i >= 0 && breaks.get(i).start >= again; i--) {
      Break one = breaks.get(i);
      long start = twice - one.end;
      allBreaks.add(
          new Break(
              start,
              start + one.alive - one.start,
              twice - one.start,
              one.spared,
              one.losses,
              one.room));
    }
    return new AirScript(allRates, allBreaks, again, strays, later);
  }

  long length() {
    return rates.get(rates.size() - 1).until;
  }
}
