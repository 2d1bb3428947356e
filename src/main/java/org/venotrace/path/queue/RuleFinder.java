package org.venotrace.path.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.venotrace.path.QueueModel;
import org.venotrace.path.QueueModel.Rule;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.LinkReading;
import org.venotrace.path.timing.LinkReading.Form;
import org.venotrace.path.timing.Quantiles;
import org.venotrace.path.timing.Spacing;

/**
 * Weighs the rules by which a queue may have dropped or marked. A drop-tail queue drops at the
 * highest level that any packet met, and often several packets at once. A managed one drops single
 * packets below that level, and CoDel does so on a schedule.
 */
public final class RuleFinder {
  private static final double DROP_TAIL_PRIOR = 0.65;
  private static final double CODEL_PRIOR = 0.25;
  private static final double PIE_PRIOR = 0.04;
  private static final double RED_PRIOR = 0.06;

  /** How much likelier a signal is if it is due by a schedule, or not, than under RED. */
  private static final double DUE = 2;

  private static final double UNDUE = 0.04;
  private static final int MOST_COUNTED = 8;

  /** Odds for drop-tail that no schedule could outweigh. */
  private static final double CERTAIN = 1e4;

  /** The chance that a level was misread in the same way at every drop. */
  private static final double MISREAD = 0.03;

  /** How often a rule's signals of congestion are of each sort. */
  private record Habits(double early, double singleAtTop, double manyAtTop) {
    double of(Signal signal) {
      return signal.early ? early : signal.many ? manyAtTop : singleAtTop;
    }
  }

  private static final Habits FULL = new Habits(0.03, 0.45, 0.52);

  /** Others can fill a queue between two of the flow's packets. */
  private static final Habits FULL_OF_OTHERS = new Habits(0.3, 0.35, 0.35);

  private static final Habits MANAGED = new Habits(0.57, 0.37, 0.06);

  /**
   * The chance that a drop-tail queue never dropped several packets at once, even in slow start.
   */
  private static final double ONLY_SINGLES = 0.12;

  /** A drop-tail queue never marks, but a mark may come from another queue. */
  private static final double MARK_ELSEWHERE = 0.02;

  /** The first drop or mark of a round trip, with those that followed it. */
  private static final class Signal {
    int packet;
    int drops;
    double chance;
    double wait;
    boolean early;
    boolean many;
    boolean marked;
  }

  private final Leg leg;
  private final Spacing spacing;
  private final QueueLevels levels;
  private final boolean byWait;

  /** The levels must be those of this leg. */
  public RuleFinder(Leg leg, Spacing spacing, QueueLevels levels, boolean shaped) {
    this.leg = leg;
    this.spacing = spacing;
    this.levels = levels;
    // A shaper's burst is under way without waiting.
    byWait = shaped || spacing.link().form() == Form.SHARED;
  }

  /** The likeliest first; empty if the queue never dropped or marked. */
  public List<QueueModel> weigh(LossRun[] runs) {
    List<Signal> signals = signals(runs);
    if (signals.isEmpty()) {
      return List.of();
    }
    LinkReading link = spacing.link();
    Habits full = link.form() == Form.STEADY ? FULL : FULL_OF_OTHERS;
    // Against the likelihood under a managed queue.
    double odds = signals.stream().anyMatch(signal -> signal.many) ? 1 : ONLY_SINGLES;
    double marks = 1;
    for (Signal signal : signals) {
      double managed = MANAGED.of(signal);
      double ratio = signal.chance * full.of(signal) / managed + 1 - signal.chance;
      odds = Math.min(1e3 * CERTAIN, odds * (signal.marked ? 1 : ratio));
      marks *= signal.marked ? MARK_ELSEWHERE : 1;
    }
    if (odds * marks >= CERTAIN) {
      return List.of(new QueueModel(Rule.DROP_TAIL, 1, 0));
    }
    int[] packets = signals.stream().filter(s -> !s.many).mapToInt(s -> s.packet).toArray();
    double target = CodelSchedule.target(spacing.slot());
    double dropTail = DROP_TAIL_PRIOR * (odds + MISREAD / signals.size()) * marks;
    double codel =
        CODEL_PRIOR * odds(CodelSchedule.of(leg, levels.wait, target, spacing.blur(), packets));
    double pie = PIE_PRIOR * odds(PieSchedule.of(leg, levels.wait, packets));
    double sum = dropTail + codel + pie + RED_PRIOR;
    double lowest = signals.stream().mapToDouble(signal -> signal.wait).min().orElseThrow();
    List<QueueModel> models = new ArrayList<>();
    models.add(new QueueModel(Rule.DROP_TAIL, dropTail / sum, 0));
    models.add(new QueueModel(Rule.CODEL, codel / sum, target));
    models.add(new QueueModel(Rule.PIE, pie / sum, PieSchedule.TARGET));
    // RED goes by a mean that lags behind a growing queue.
    models.add(new QueueModel(Rule.RED, RED_PRIOR / sum, 0.75 * lowest));
    models.sort(Comparator.comparingDouble(QueueModel::weight).reversed());
    return List.copyOf(models);
  }

  /** Any queue signals when it is long, so being due says only a little more. */
  private static double odds(Schedule schedule) {
    double log = Arrays.stream(schedule.lift()).map(lift -> Math.log(lift > 0 ? DUE : UNDUE)).sum();
    double enough = Math.min(1, 2 * (schedule.expected() + 1) / (schedule.lift().length + 1));
    return schedule.credit()
        * enough
        * enough
        * Math.exp(Math.min(log, MOST_COUNTED * Math.log(DUE)));
  }

  private List<Signal> signals(LossRun[] runs) {
    List<Signal> signals = new ArrayList<>();
    double[] level = byWait ? levels.wait : levels.ahead;
    double unit = byWait ? spacing.slot() : 1;
    double top = top(level);
    double slack =
        unit * (1.5 + (spacing.isKnown() ? spacing.blur() / spacing.slot() : 0)) + 0.04 * top;
    Signal last = null;
    for (int i = 0, next = 0; i < leg.size; i++) {
      LossRun run = next < runs.length && runs[next].first == i ? runs[next++] : null;
      boolean marked = leg.hasMarks && run == null && leg.trace(i).marked(leg.row[i]);
      if (!marked && (run == null || run.congestive <= 0.5)) {
        continue;
      }
      boolean early = level[i] < top - slack;
      if (last != null && leg.sent[i] - leg.sent[last.packet] < leg.roundTrip + last.wait) {
        // A manager too may drop twice in a round trip, but seldom more often.
        last.drops += run == null ? 0 : run.count;
        last.many |= last.drops > 2 && !last.marked;
        last.early &= early;
        continue;
      }
      last = new Signal();
      last.packet = i;
      last.chance = run == null ? 1 : run.congestive;
      last.wait = levels.wait[i];
      last.early = early;
      last.many = run != null && run.count > 1;
      last.drops = run == null ? 0 : run.count;
      last.marked = marked;
      signals.add(last);
    }
    return signals;
  }

  /** The highest level that delivered packets met, but for a few that may be mistimed. */
  private double top(double[] level) {
    double[] highest = new double[4];
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < leg.size; i++) {
      if (leg.isTimed(i) && level[i] > highest[0]) {
        System.arraycopy(highest, 1, highest, 0, highest.length - 1);
        Quantiles.insert(highest, highest.length - 1, level[i]);
      }
    }
    return highest[0];
  }
}
