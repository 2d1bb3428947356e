package org.venotrace.sim.linux;

import org.venotrace.sender.Window;

/** RFC 2861: a window grows only while it is used, and decays while it is not. */
final class WindowValidation {
  private final int initialWindow;

  /** The window was full when the segments below this one were sent. */
  private long fullUntil;

  /** The most segments outstanding of late, which counts until that flight is acknowledged. */
  private long peak;

  private long peakUntil;
  private long validatedAt;
  private long usedSince;

  WindowValidation(int initialWindow) {
    this.initialWindow = initialWindow;
  }

  /** The sender has sent what it could; {@code full} if the window is what stopped it. */
  void onSent(Window window, boolean full, long now) {
    long outstanding = window.nextToSend() - window.firstUnacked();
    if (outstanding >= peak || window.firstUnacked() >= peakUntil) {
      peak = outstanding;
      peakUntil = window.nextToSend();
    }
    if (full) {
      fullUntil = window.nextToSend();
    }
    if (isLimiting(window, window.firstUnacked())) {
      validatedAt = now;
      usedSince = 0;
    } else {
      usedSince = Math.max(usedSince, outstanding);
    }
  }

  /** For an ACK of the segments from {@code seq} on. Slow start may reach twice what is in use. */
  boolean isLimiting(Window window, long seq) {
    return seq < fullUntil || (window.inSlowStart() && window.segments() < 2 * peak);
  }

  /** After a timeout's worth of too little data, the window falls halfway to what was used. */
  void decayIfUnused(Window window, long now, long timeout) {
    if (now - validatedAt >= timeout) {
      double used = (double) Math.max(usedSince, initialWindow);
      if (used < window.segments()) {
        lower(window, (window.segments() + used) / 2, now);
      }
    }
  }

  /** The window halves for each timeout's worth of silence, down to the initial one. */
  void decayAfterIdle(Window window, long now, long idle, long timeout) {
    if (idle > timeout) {
      double halved = Math.scalb(window.segments(), (int) -Math.min(idle / timeout, 64));
      lower(window, Math.max(halved, Math.min(window.segments(), initialWindow)), now);
    }
  }

  private void lower(Window window, double segments, long now) {
    window.setThreshold(Math.max(window.threshold(), Math.floor(0.75 * window.segments())));
    window.setSegments(Math.floor(segments));
    validatedAt = now;
    usedSince = 0;
  }
}
