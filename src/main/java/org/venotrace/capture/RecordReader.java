package org.venotrace.capture;

import java.io.IOException;

/** The frames of one file in one container format. */
interface RecordReader {
  /** Sixty-four times libpcap's greatest snap length, and well above a BIG TCP packet. */
  int MAX_RECORD_BYTES = 16 << 20;

  /** Fills all of the frame but its number; false at the end. */
  boolean next(Frame frame) throws IOException;

  /**
   * Passes on the ordinary frames that are at hand after the one that {@link #next} gave, numbered
   * on from it. It stops before one that is later than the time, or needs reading or checking.
   */
  void passRun(Frame frame, long until, FrameSink sink);

  /** Packets that the capturing program says it dropped, so far. */
  default long dropped() {
    return 0;
  }
}
