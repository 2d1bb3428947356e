package org.venotrace.flow;

import org.jspecify.annotations.Nullable;

/**
 * One transmission of a wire-size segment that did not arrive.
 *
 * @param row its row in the {@link Trace} that lists it
 * @param time nanoseconds since the capture began
 * @param frame its own frame or, if it was never seen, the frame that showed the hole
 * @param seq relative; the first data byte is 1
 * @param episode losses that one recovery of the sender repaired share this number, from 1
 * @param sender what the sender knew when it noticed the loss; null with no round trip to go by
 */
public record Loss(
    int row,
    long time,
    long frame,
    long seq,
    int length,
    LossSide side,
    Detection detectedBy,
    int episode,
    @Nullable SenderView sender) {
  /** The same loss in another trace. */
  public Loss inRow(int other) {
    return new Loss(other, time, frame, seq, length, side, detectedBy, episode, sender);
  }
}
