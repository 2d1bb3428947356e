package org.venotrace.path.queue;

import org.venotrace.path.timing.Gap;
import org.venotrace.path.timing.Leg;

/**
 * Weighs the sign that a radio leaves when it gives a frame up: the delay jumps across the loss,
 * since the fade held up the packets behind it. Across a queue's drop the delay stays at the
 * ceiling or falls. Others' traffic and retries make jumps too, so a jump counts by how rare it is
 * among the flow's delivered packets.
 */
public final class Fades {
  /** Jumps are sorted into half octaves from this many nanoseconds up. */
  private static final double LEAST_JUMP = 1 << 18;

  private static final int BINS = 24;

  /** The jumps of fades lie mostly in about this top share of all jumps. */
  private static final double TOP = 0.01;

  /** The share of a fade's losses that show no more of a jump than other packets do. */
  private static final double UNREMARKABLE = 0.02;

  /** A fade holds up ACKs too, so this share of its losses seems to have met a long wait. */
  private static final double ACKS_HELD = 0.3;

  private Fades() {}

  public static void weigh(Leg leg, LossRun[] runs) {
    int[] atLeast = countJumps(leg);
    for (LossRun run : runs) {
      if (run.gap.before() >= 0 && run.gap.after() < leg.size) {
        int bin = bin(jumpAcross(leg, run.gap));
        double larger = (atLeast[bin + 1] + 0.5) / (atLeast[0] + 1);
        double asLarge = (atLeast[bin] + 1.0) / (atLeast[0] + 1);
        double odds = (fadesInTop(asLarge) - fadesInTop(larger)) / (asLarge - larger);
        // A fade at a short queue may be over before the next packet comes.
        odds += run.relativeWait < 1 ? run.hiddenStalls() : 0;
        double byWait = leg.upstream ? 1 : 1 - ACKS_HELD + ACKS_HELD * run.relativeWait;
        run.weighFade(UNREMARKABLE + (1 - UNREMARKABLE) * odds, byWait);
      }
    }
  }

  /** For each bin, how many jumps with no loss in them reached it. */
  private static int[] countJumps(Leg leg) {
    int[] atLeast = new int[BINS + 1];
    double last = Double.NaN;
    double lastRise = 0;
    for (int i = 0; i < leg.size; i++) {
      if (leg.isTimed(i)) {
        double rise = leg.delay(i) - last;
        if (!Double.isNaN(rise)) {
          atLeast[bin(jump(leg, lastRise, rise))]++;
          lastRise = rise;
        }
        last = leg.delay(i);
      } else if (leg.isLost(i)) {
        last = Double.NaN;
        lastRise = 0;
      }
    }
    for (int bin = BINS - 1; bin >= 0; bin--) {
      atLeast[bin] += atLeast[bin + 1];
    }
    return atLeast;
  }

  private static double jumpAcross(Leg leg, Gap gap) {
    int earlier = gap.before() - 1;
    while (earlier >= 0 && !leg.isTimed(earlier) && !leg.isLost(earlier)) {
      earlier--;
    }
    double before = leg.delay(gap.before());
    double lastRise = earlier >= 0 && leg.isTimed(earlier) ? before - leg.delay(earlier) : 0;
    return jump(leg, lastRise, leg.delay(gap.after()) - before);
  }

  /** Where ACKs give the times, a fade may catch the one before, and so shows a packet early. */
  private static double jump(Leg leg, double lastRise, double rise) {
    return leg.upstream || lastRise <= 0 ? rise : lastRise + (rise > 0 ? rise : 0);
  }

  /** The share of the fades whose jump is in this top share of all jumps. */
  private static double fadesInTop(double share) {
    return (1 - Math.sqrt(TOP / (TOP + share))) / (1 - Math.sqrt(TOP / (TOP + 1)));
  }

  /** The exponent and the first bit of the mantissa; a fall is in the lowest bin. */
  private static int bin(double jump) {
    long halfOctaves =
        (Double.doubleToRawLongBits(jump) >> 51) - (Double.doubleToRawLongBits(LEAST_JUMP) >> 51);
    return (int) Math.max(0, Math.min(BINS - 1, halfOctaves));
  }
}
