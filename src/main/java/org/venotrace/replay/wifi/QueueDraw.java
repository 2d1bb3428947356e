package org.venotrace.replay.wifi;

import java.util.SplittableRandom;
import org.venotrace.path.QueueKind;
import org.venotrace.path.radio.hop.HopQueue;
import org.venotrace.path.radio.hop.WiredFeed;
import org.venotrace.replay.PathChanges;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.QueuePlan;
import org.venotrace.sim.wifi.WifiCell;

/**
 * Draws the queues of a Wi-Fi world.
 *
 * @param kind what the drops show of the queue at the bottleneck
 * @param held the packets that the radio has taken from its queue and not yet sent
 */
record QueueDraw(QueueKind kind, HopQueue seen, int held) {
  /** A buffer that never filled is taken to be up to this many times what was seen. */
  private static final double MOST_HIDDEN = 4;

  /** The share of worlds with CoDel, where the capture does not tell. */
  private static final double USUALLY_MANAGED = 0.75;

  /** Few access points hold less than this. */
  private static final int LEAST_BUFFER = 128;

  QueuePlan atRadio(boolean isBottleneck, SplittableRandom random) {
    boolean managed = random.nextDouble() < USUALLY_MANAGED;
    int neverFilled = hidden(Math.max(LEAST_BUFFER, seen.mostPackets()), random);
    if (seen.inSender()) {
      return ScriptedHop.ENDLESS_QUEUE;
    }
    if (isBottleneck && kind == QueueKind.DROP_TAIL && seen.packetsAtDrops() > 0) {
      return QueuePlan.of(Discipline.DROP_TAIL, Math.max(1, (int) seen.packetsAtDrops() - held));
    }
    return (isBottleneck && kind == QueueKind.ACTIVE) || (managed && !seen.stood())
        ? usual(Discipline.FQ_CODEL).withTarget(WifiCell.CODEL_TARGET)
        : QueuePlan.of(Discipline.DROP_TAIL, neverFilled);
  }

  /**
   * A wire whose drops are those of a full buffer is drop-tail, whatever the radio's queue does.
   */
  QueuePlan onWire(WiredFeed feed, SplittableRandom random) {
    boolean droppedEarly = kind == QueueKind.ACTIVE && seen.packetsAtDrops() <= held;
    int neverFilled = hidden(feed.buffer(), random);
    return droppedEarly
        ? usual(Discipline.FQ_CODEL)
        : QueuePlan.of(
            Discipline.DROP_TAIL, feed.dropped().isEmpty() ? neverFilled : feed.buffer());
  }

  /** The bottleneck's queue as the user asks for it. */
  static QueuePlan changed(QueuePlan fitted, PathChanges changes, boolean atRadio) {
    Discipline asked = changes.queue();
    QueuePlan plan = fitted;
    if (asked != null && asked != fitted.discipline()) {
      plan = atRadio ? usual(asked).withTarget(WifiCell.CODEL_TARGET) : usual(asked);
    }
    Integer buffer = changes.buffer();
    return buffer == null ? plan : plan.withLimit(buffer);
  }

  /** Its marks fall only on hosts that use ECN. */
  private static QueuePlan usual(Discipline discipline) {
    return QueuePlan.of(discipline, discipline.usualLimit()).withEcn(true);
  }

  private static int hidden(int seen, SplittableRandom random) {
    return (int) (Math.max(1, seen) * StrictMath.pow(MOST_HIDDEN, random.nextDouble()));
  }
}
