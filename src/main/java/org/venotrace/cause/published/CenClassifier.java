package org.venotrace.cause.published;

import org.venotrace.cause.Cause;
import org.venotrace.cause.Judgements;
import org.venotrace.path.Phrase;
import org.venotrace.path.timing.Leg;

/**
 * The classifiers that Cen, Cosman and Voelker (2003) compare. Each judges a run of n losses when
 * the next packet arrives, from that packet's one-way delay or from the time since the one before.
 * They see only the past, as a receiver would. At the sender, ACKs stand in for arrivals.
 *
 * <p>One instance follows one leg of one flow.
 */
public final class CenClassifier {
  private static final double ZIGZAG_GAIN = 1.0 / 32;

  /** ZBS keeps a scheme for this many packets or this long. */
  private static final int LOCK_PACKETS = 50;

  private static final double LOCK_TIME = 3e9;

  private final Classifier classifier;
  private Classifier scheme;
  private double leastGap = Double.POSITIVE_INFINITY;
  private double meanGap = Double.NaN;
  private double leastDelay = Double.POSITIVE_INFINITY;
  private double mostDelay = Double.NEGATIVE_INFINITY;
  private double meanDelay = Double.NaN;
  private double deviation;
  private boolean inSpike;
  private int lockedPackets;
  private double lockedAt = Double.NaN;

  CenClassifier(Classifier classifier) {
    this.classifier = classifier;
    scheme = classifier == Classifier.ZBS ? Classifier.ZIGZAG : classifier;
  }

  /** Judges the leg's losses; one after which nothing arrived is left as it is. */
  void judge(Leg leg, Judgements judgements) {
    int before = -1;
    int lost = 0;
    for (int i = 0; i < leg.size; i++) {
      if (leg.isLost(i)) {
        lost++;
      } else if (leg.isTimed(i)) {
        double gap = before < 0 ? Double.NaN : leg.arrived[i] - leg.arrived[before];
        double delay = leg.delay(i);
        int packets = i - before;
        followSpike(delay);
        if (lost > 0) {
          // Packets that a delayed ACK covers took their own time.
          Cause cause = cause(lost, gap / leastGap - (packets - lost - 1), delay);
          String evidence = evidence(lost, gap, delay);
          for (int k = before + 1; k < i; k++) {
            if (leg.isLost(k)) {
              judgements.set(leg.loss[k], cause, Double.NaN, evidence);
            }
          }
        } else if (gap > 0) {
          leastGap = Math.min(leastGap, gap / packets);
        }
        followMeans(gap / packets, delay);
        if (classifier == Classifier.ZBS) {
          switchScheme(leg.arrived[i], packets, delay);
        }
        before = i;
        lost = 0;
      }
    }
  }

  /** The gap is in units of the least one. */
  private Cause cause(int lost, double gap, double delay) {
    boolean byGap = scheme == Classifier.BIAZ || scheme == Classifier.MBIAZ;
    if (byGap ? Double.isNaN(gap) || Double.isInfinite(leastGap) : Double.isNaN(delay)) {
      return Cause.UNKNOWN;
    }
    boolean random =
        switch (scheme) {
          case BIAZ -> gap >= lost + 1 && gap < lost + 2;
          case MBIAZ -> gap >= lost + 1 && gap < lost + 1.25;
          case SPIKE -> !inSpike;
          default -> delay < meanDelay + deviation * zigZagMargin(lost);
        };
    return random ? Cause.RANDOM : Cause.CONGESTIVE;
  }

  private static double zigZagMargin(int lost) {
    return Math.min(0.5, (lost - 3) / 2.0);
  }

  private String evidence(int lost, double gap, double delay) {
    Phrase words = new Phrase();
    switch (scheme) {
      case BIAZ, MBIAZ -> {
        words.add(scheme == Classifier.BIAZ ? "Biaz: " : "mBiaz: ").add(lost).add(" lost");
        if (!Double.isNaN(gap) && !Double.isInfinite(leastGap)) {
          words.add(" in a gap of ").time(gap).add(", least gap ").time(leastGap);
        }
      }
      default -> {
        words.add(scheme == Classifier.SPIKE ? "Spike: " : "ZigZag: ").add(lost).add(" lost");
        if (!Double.isNaN(delay)) {
          words.add(", delay ").time(delay - leastDelay).add(" over the least");
          if (scheme == Classifier.SPIKE) {
            words.add(", most ").time(mostDelay - leastDelay);
          } else if (!Double.isNaN(meanDelay)) {
            words.add(", mean ").time(meanDelay - leastDelay);
          }
        }
      }
    }
    return words.toString();
  }

  private void followSpike(double delay) {
    if (!Double.isNaN(delay)) {
      leastDelay = Math.min(leastDelay, delay);
      mostDelay = Math.max(mostDelay, delay);
      inSpike = delay - leastDelay > (mostDelay - leastDelay) / (inSpike ? 3 : 2);
    }
  }

  private void followMeans(double gap, double delay) {
    if (gap >= 0) {
      meanGap = Double.isNaN(meanGap) ? gap : 0.875 * meanGap + 0.125 * gap;
    }
    meanDelay = Double.isNaN(meanDelay) ? delay : meanDelay + ZIGZAG_GAIN * (delay - meanDelay);
    if (!Double.isNaN(delay)) {
      deviation += 2 * ZIGZAG_GAIN * (Math.abs(delay - meanDelay) - deviation);
    }
  }

  /** ZBS guesses the path from the spacing: a mean gap near the least means a slow last link. */
  private void switchScheme(double now, int packets, double delay) {
    lockedPackets += packets;
    if (Double.isNaN(lockedAt)) {
      lockedAt = now;
    }
    if (lockedPackets < LOCK_PACKETS && now - lockedAt < LOCK_TIME) {
      return;
    }
    double spacing = meanGap / leastGap;
    Classifier next;
    if (delay < leastDelay + 0.05 * leastGap || spacing >= 2) {
      next = Classifier.SPIKE;
    } else {
      next = spacing >= 0.875 && spacing < 1.5 ? Classifier.MBIAZ : Classifier.ZIGZAG;
    }
    if (next != scheme) {
      scheme = next;
      lockedPackets = 0;
      lockedAt = now;
    }
  }
}
