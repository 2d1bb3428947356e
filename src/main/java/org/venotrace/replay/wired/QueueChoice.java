package org.venotrace.replay.wired;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.venotrace.path.PathModel;
import org.venotrace.path.QueueModel;
import org.venotrace.path.course.Buffer;
import org.venotrace.path.course.PathCourse;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.QueuePlan;

/** Draws a queue from the fit's weighted rules, and makes the user's changes to it. */
final class QueueChoice {
  /** The ratio by which a fitted threshold may be off. */
  private static final double THRESHOLD_DOUBT = 1.15;

  /** The simulator's RED begins to drop at this share of its limit. */
  private static final double RED_ONSET = 1.0 / 8;

  /**
   * Waits that are known only to a tick tell active queues apart less surely than their weights
   * say, so then this share of their worlds is dealt out evenly, for the match to choose among.
   */
  private static final double EVEN_SHARE = 0.4;

  private static final QueueModel DROP_TAIL = new QueueModel(QueueModel.Rule.DROP_TAIL, 1, 0);

  private final RecordedTransfer transfer;
  private final PathCourse course;
  private final List<QueueModel> models;

  QueueChoice(RecordedTransfer transfer) {
    this.transfer = transfer;
    course = transfer.course;
    boolean bucket = course.shaperBurst > 0 || course.policer != null;
    models = bucket ? List.of(DROP_TAIL) : transfer.lead().fit().queues();
  }

  /** Whether the queue more likely than not drops before it is full. */
  boolean isActive() {
    return active().mapToDouble(QueueModel::weight).sum() > 0.5;
  }

  private Stream<QueueModel> active() {
    return models.stream().filter(one -> one.rule() != QueueModel.Rule.DROP_TAIL);
  }

  /**
   * Draws one.
   *
   * @param speed the world's rate, as a multiple of the course's
   * @param dropped false if in this world all the losses were random
   */
  QueuePlan draw(double speed, boolean dropped, PathChanges changes, SplittableRandom random) {
    QueueModel model = pick(random.nextDouble());
    double packetNanos = course.line.packetSeconds(course.link) * 1e9 / speed;
    double threshold =
        model.threshold() * StrictMath.pow(THRESHOLD_DOUBT, 2 * random.nextDouble() - 1);
    boolean overflowed = dropped && model.rule() == QueueModel.Rule.DROP_TAIL;
    int size =
        (overflowed ? course.buffer : course.buffer.neverFilled())
            .draw(course.pipe() * speed, random);
    QueuePlan fitted =
        switch (model.rule()) {
          case DROP_TAIL -> QueuePlan.of(Discipline.DROP_TAIL, laterSize(size, packetNanos));
          case CODEL -> usual(Discipline.FQ_CODEL).withTarget((long) threshold);
          case PIE -> usual(Discipline.PIE).withTarget((long) threshold);
          case RED ->
              QueuePlan.of(
                  Discipline.RED,
                  (int) Math.max(size / 4.0, threshold / packetNanos / RED_ONSET) + 1);
        };
    Discipline asked = changes.queue();
    QueuePlan plan = fitted;
    if (asked != null && asked != fitted.discipline()) {
      plan =
          asked == Discipline.DROP_TAIL || asked == Discipline.RED
              ? QueuePlan.of(asked, size)
              : usual(asked);
    }
    Integer buffer = changes.buffer();
    // Its marks fall only on hosts that use ECN.
    return (buffer == null ? plan : plan.withLimit(buffer)).withEcn(true);
  }

  /** A long flow may have filled its queue only after the opening. */
  private int laterSize(int drawn, double packetNanos) {
    PathModel.Queue whole = transfer.lead().diagnosis().path().queue();
    Buffer opening = course.buffer;
    return transfer.hasSequel() && !opening.filled() && whole.filled() && whole.ceiling() > 0
        ? (int) Math.max(opening.packets(), Math.round(whole.ceiling() / packetNanos))
        : drawn;
  }

  private static QueuePlan usual(Discipline discipline) {
    return QueuePlan.of(discipline, discipline.usualLimit());
  }

  private QueueModel pick(double chance) {
    double even = active().mapToDouble(QueueModel::weight).average().orElse(0);
    double doubt = course.line.tick > 0 ? EVEN_SHARE : 0;
    double left = chance;
    for (QueueModel model : models) {
      boolean active = model.rule() != QueueModel.Rule.DROP_TAIL;
      left -= active ? (1 - doubt) * model.weight() + doubt * even : model.weight();
      if (left < 0) {
        return model;
      }
    }
    return DROP_TAIL;
  }
}
