package org.venotrace.sim.linux;

import org.venotrace.sender.Ack;
import org.venotrace.sender.LossSignal;
import org.venotrace.sender.Sender;
import org.venotrace.sender.Window;

/** Forty segments, which never grow and halve at a loss. */
final class Steady implements Sender {
  @Override
  public void onStart(Window window, long now) {
    window.setSegments(40);
  }

  @Override
  public void adjust(Window window, Ack ack) {}

  @Override
  public double thresholdAfterLoss(Window window, LossSignal loss) {
    return window.segments() / 2;
  }
}
