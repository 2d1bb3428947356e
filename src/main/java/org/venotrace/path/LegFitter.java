package org.venotrace.path;

import java.util.Arrays;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.bucket.PolicerFinder;
import org.venotrace.path.queue.BurstTails;
import org.venotrace.path.queue.DropModel;
import org.venotrace.path.queue.EcnMarks;
import org.venotrace.path.queue.Fades;
import org.venotrace.path.queue.LossRun;
import org.venotrace.path.queue.QueueLevels;
import org.venotrace.path.queue.RunLengths;
import org.venotrace.path.timing.Departures;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Quantiles;
import org.venotrace.path.timing.Spacing;

/**
 * Fits a link, a queue and a policer to the delays and losses of a leg. Reused from flow to flow.
 */
public final class LegFitter {
  /** With fewer timed packets there is nothing to compare a loss with. */
  private static final int LEAST_TIMED = 6;

  /** Beside a policer, a loss that its fit leaves out may still be its doing. */
  private static final double MOST_BESIDE_POLICER = 0.7;

  /** To be filled before each call of {@link #fit}. */
  final Leg leg = new Leg();

  final Spacing spacing = new Spacing();
  private final Departures departures = new Departures(leg, spacing);
  private final QueueLevels levels = new QueueLevels();

  /** Accounts for the losses of the leg, and returns the waits in it. */
  Waits fit(Flow flow, Trace trace, LegHistory history, LossAccount[] accounts) {
    if (leg.hasDelays) {
      history.base = Math.min(history.base, leg.base);
      leg.base = history.base;
    }
    spacing.measure(leg);
    history.link = spacing.link();
    history.addBusyTime(spacing.busyTime());
    history.shared |= spacing.isShared();
    double ceiling = Double.NaN;
    if (leg.losses > 0 && spacing.timed() >= LEAST_TIMED && (leg.hasDelays || spacing.isKnown())) {
      ceiling = judgeLosses(flow, trace, history, accounts);
    }
    Waits waits = Waits.of(leg, trace.size());
    if (leg.hasDelays) {
      boolean filled = !Double.isNaN(ceiling);
      QueueKind kind = history.policer != null ? QueueKind.POLICER : QueueKind.UNKNOWN;
      history.addBottleneck(
          spacing.link().rateBps(),
          new PathModel.Queue(
              kind, filled ? ceiling : spacing.longestWait(), filled, waits.typical()));
    }
    return waits;
  }

  /** Returns the wait at which the queue overflows, or NaN. */
  private double judgeLosses(Flow flow, Trace trace, LegHistory history, LossAccount[] accounts) {
    LossRun[] runs = departures.measure();
    levels.measure(leg, spacing, departures.left, runs);
    if (spacing.isSteady()) {
      RunLengths.weigh(runs);
    }
    if (leg.hasDelays && spacing.isUneven()) {
      Fades.weigh(leg, runs);
      if (!leg.upstream) {
        BurstTails.weigh(leg, spacing.slot(), runs);
      }
    }
    if (flow.counts().congestionMarks() > 0) {
      EcnMarks.weigh(trace, leg, runs);
    }
    DropModel model = new DropModel(leg, spacing, levels, runs);
    Policer policer =
        new PolicerFinder(flow, trace, leg, spacing, runs).find(model.gain(), history.policer);
    if (policer != null) {
      history.policer = policer;
      runs = judgePoliced(runs, policer, accounts);
      model = new DropModel(leg, spacing, levels, runs);
    }
    double ceiling = ceiling(runs);
    Explanation explanation = new Explanation(trace, leg, ceiling, spacing.longestWait());
    // The fewer packets there are, the less they show of the path.
    double most = policer != null ? MOST_BESIDE_POLICER : 1 - 4.0 / (8 + spacing.timed());
    new RunAccountant(leg, spacing, model, explanation, accounts, most).judge(runs);
    return ceiling;
  }

  /** Returns the runs that the policer does not explain. */
  private LossRun[] judgePoliced(LossRun[] runs, Policer policer, LossAccount[] accounts) {
    String reason = Explanation.of(policer);
    LossRun[] others = new LossRun[runs.length];
    int count = 0;
    for (LossRun run : runs) {
      if (run.policed > 0.5) {
        LossAccount account = new LossAccount(0, run.policed, reason);
        for (int i = run.first; i < run.first + run.count; i++) {
          accounts[leg.loss[i]] = account;
        }
      } else {
        others[count++] = run;
      }
    }
    return Arrays.copyOf(others, count);
  }

  /** The median wait at the queue's drops, or NaN if it made none. */
  private static double ceiling(LossRun[] runs) {
    double[] waits = new double[runs.length];
    int n = 0;
    for (LossRun run : runs) {
      if (run.congestive > 0.5) {
        waits[n++] = run.wait;
      }
    }
    return n == 0 ? Double.NaN : Quantiles.select(waits, n, n / 2);
  }
}
