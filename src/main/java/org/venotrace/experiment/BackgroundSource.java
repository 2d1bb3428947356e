package org.venotrace.experiment;

import java.util.SplittableRandom;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Timer;

/** A source that heeds no loss: evenly spaced packets, always or in bursts of Pareto lengths. */
final class BackgroundSource extends Timer {
  private final Hop link;
  private final SplittableRandom random;
  private final int bytes;
  private final double shape;
  private final double meanBurst;
  private final double meanPause;
  private final double spacing;
  private final double stop;

  private double next;
  private double burstEnd;

  BackgroundSource(EventLoop loop, Values values, Hop link, SplittableRandom random) {
    super(loop);
    this.link = link;
    this.random = random;
    bytes = values.whole(Knobs.CROSS_BYTES);
    shape = values.number(Knobs.CROSS_SHAPE);
    meanBurst = (double) values.nanos(Knobs.CROSS_ON);
    meanPause = (double) values.nanos(Knobs.CROSS_OFF);
    Knob end = values.has(Knobs.CROSS_STOP) ? Knobs.CROSS_STOP : Knobs.DURATION;
    stop = (double) Math.min(values.nanos(end), values.nanos(Knobs.DURATION));

    boolean bursts = values.text(Knobs.CROSS).equals("pareto");
    double meanRate = values.number(Knobs.CROSS_MBPS) * 1e6 / values.whole(Knobs.CROSS_SOURCES);
    double duty = bursts ? meanBurst / (meanBurst + meanPause) : 1;
    spacing = bytes * 8.0 * EventLoop.SECOND * duty / meanRate;
    next = (double) values.nanos(Knobs.CROSS_START);
    // A source that bursts begins with a pause, so that several do not start together.
    burstEnd = bursts ? next : Double.POSITIVE_INFINITY;
  }

  void start() {
    schedule(spacing * random.nextDouble());
  }

  @Override
  protected void fire() {
    link.accept(new Packet(Packet.CROSS_TRAFFIC, 0, bytes), loop.now());
    schedule(spacing);
  }

  /** Only the time within bursts counts toward the gap, which keeps the mean rate exact. */
  private void schedule(double gap) {
    next += gap;
    while (next >= burstEnd && next < stop) {
      double pause = pareto(meanPause);
      next += pause;
      burstEnd += pause + pareto(meanBurst);
    }
    if (next < stop) {
      set((long) next);
    }
  }

  private double pareto(double mean) {
    return mean * (shape - 1) / shape / StrictMath.pow(1 - random.nextDouble(), 1 / shape);
  }
}
