package org.venotrace.experiment.papers;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.experiment.Probe;
import org.venotrace.sender.Ack;
import org.venotrace.sender.ForwardingSender;
import org.venotrace.sender.LossSignal;
import org.venotrace.sender.Sender;
import org.venotrace.sender.Window;
import org.venotrace.sim.EventLoop;

/** Cuts the first flow's run into intervals, and measures in each what the equations need. */
final class IntervalWatch implements Probe {
  /** One interval's counts. */
  static final class Interval {
    long packets;
    long indications;
    double largestWindow;
    private double rttSum;
    private double baseRttSum;
    private long samples;

    double rtt() {
      return rttSum / samples / EventLoop.SECOND;
    }

    /** The mean of Veno's own, which starts afresh at each loss. */
    double baseRtt() {
      return baseRttSum / samples / EventLoop.SECOND;
    }
  }

  private final long length;
  private final List<Interval> intervals = new ArrayList<>();

  IntervalWatch(long length) {
    this.length = length;
  }

  List<Interval> intervals() {
    return intervals;
  }

  private Interval at(long time) {
    while (intervals.size() <= time / length) {
      intervals.add(new Interval());
    }
    return intervals.get((int) (time / length));
  }

  @Override
  public Sender watch(int flow, Sender sender) {
    return flow == 0 ? new Measured(sender) : sender;
  }

  private final class Measured extends ForwardingSender {
    private long baseRtt = Long.MAX_VALUE;

    Measured(Sender veno) {
      super(veno);
    }

    @Override
    public void onAck(Window window, Ack ack) {
      Interval now = at(ack.now());
      now.packets += ack.advanced();
      now.largestWindow = Math.max(now.largestWindow, window.segments());
      if (ack.rtt() > 0) {
        baseRtt = Math.min(baseRtt, ack.rtt());
        now.rttSum += (double) ack.rtt();
        now.baseRttSum += (double) baseRtt;
        now.samples++;
      }
      super.onAck(window, ack);
    }

    @Override
    public double thresholdAfterLoss(Window window, LossSignal loss) {
      Interval now = at(loss.now());
      now.indications++;
      now.packets++;
      baseRtt = Long.MAX_VALUE;
      return super.thresholdAfterLoss(window, loss);
    }
  }
}
