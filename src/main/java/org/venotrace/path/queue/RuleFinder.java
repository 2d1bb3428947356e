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
  private static final double CHANCY_PRIOR = 0.1;

  /** RFC 8033's target; RED has no usual thresholds. */
  private static final double PIE_TARGET = 15e6;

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

  private static final Habits MANAGED = new Habits(0.72, 0.22, 0.06);

  /** A drop-tail queue never marks, but a mark may come from another queue. */
  private static final double MARK_ELSEWHERE = 0.02;

  /** The first drop or mark of a round trip, with those that followed it. */
  private static final class Signal {
    int packet;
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
  public RuleFinder(Leg leg, Spacing spacing, QueueLevels levels) {
    this.leg = leg;
    this.spacing = spacing;
    this.levels = levels;
    byWait = spacing.link().form() == Form.SHARED;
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
    double odds = 1;
    double marks = 1;
    for (Signal signal : signals) {
      double managed = MANAGED.of(signal);
      double ratio = signal.chance * full.of(signal) / managed + 1 - signal.chance;
      odds = Math.min(1e6, odds * (signal.marked ? 1 : ratio));
      marks *= signal.marked ? MARK_ELSEWHERE : 1;
    }
    int[] packets = signals.stream().filter(s -> !s.many).mapToInt(s -> s.packet).toArray();
    CodelSchedule codel = new CodelSchedule(leg, levels.wait, blur() + spacing.slot(), packets);
    double dropTail = DROP_TAIL_PRIOR * (odds + MISREAD / signals.size()) * marks;
    double scheduled = CODEL_PRIOR * codel.odds();
    double sum = dropTail + scheduled + CHANCY_PRIOR;
    double lowest = signals.stream().mapToDouble(signal -> signal.wait).min().orElseThrow();
    double pie = lowest > PIE_TARGET / 2 && lowest < 2 * PIE_TARGET ? 0.7 : 0.1;
    List<QueueModel> models = new ArrayList<>();
    models.add(new QueueModel(Rule.DROP_TAIL, dropTail / sum, 0));
    models.add(new QueueModel(Rule.CODEL, scheduled / sum, codel.target()));
    models.add(new QueueModel(Rule.PIE, pie * CHANCY_PRIOR / sum, PIE_TARGET));
    // RED goes by a mean that lags behind a growing queue.
    models.add(new QueueModel(Rule.RED, (1 - pie) * CHANCY_PRIOR / sum, 0.75 * lowest));
    models.sort(Comparator.comparingDouble(QueueModel::weight).reversed());
    return List.copyOf(models);
  }

  private List<Signal> signals(LossRun[] runs) {
    List<Signal> signals = new ArrayList<>();
    double[] level = byWait ? levels.wait : levels.ahead;
    double unit = byWait ? spacing.slot() : 1;
    double top = top(level);
    double slack = unit * (2.5 + (spacing.isKnown() ? blur() / spacing.slot() : 0)) + 0.04 * top;
    Signal last = null;
    for (int i = 0, next = 0; i < leg.size; i++) {
      LossRun run = next < runs.length && runs[next].first == i ? runs[next++] : null;
      boolean marked = leg.hasMarks && run == null && leg.trace(i).marked(leg.row[i]);
      if (!marked && (run == null || run.congestive <= 0.5)) {
        continue;
      }
      boolean early = level[i] < top - slack;
      if (last != null && leg.sent[i] - leg.sent[last.packet] < leg.roundTrip + last.wait) {
        last.many |= !marked && !last.marked;
        last.early &= early;
        continue;
      }
      last = new Signal();
      last.packet = i;
      last.chance = run == null ? 1 : run.congestive;
      last.wait = levels.wait[i];
      last.early = early;
      last.many = run != null && run.count > 1;
      last.marked = marked;
      signals.add(last);
    }
    return signals;
  }

  /** By how much a wait may be misread. */
  private double blur() {
    return spacing.link().jitter() + leg.resolution;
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
