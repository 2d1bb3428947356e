package org.venotrace.experiment;

import org.venotrace.sender.ForwardingSender;
import org.venotrace.sender.Sender;
import org.venotrace.sender.Window;

/** A sender that starts from another window than its stack's. */
final class FirstWindow extends ForwardingSender {
  private final int segments;

  FirstWindow(Sender sender, int segments) {
    super(sender);
    this.segments = segments;
  }

  @Override
  public void onStart(Window window, long now) {
    window.setSegments(segments);
    super.onStart(window, now);
  }
}
