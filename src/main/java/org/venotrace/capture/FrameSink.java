package org.venotrace.capture;

/** Takes frames one by one. */
public interface FrameSink {
  /** The frame is valid only during the call. */
  void accept(Frame frame);
}
