package org.venotrace.sender;

/** The round trips measured until the first segment sent in a round is acknowledged. */
final class RoundOfAcks {
  private long firstSegment;
  private int samples;
  private double sum;
  private double least = Double.POSITIVE_INFINITY;

  void begin(Window window) {
    firstSegment = window.nextToSend();
    samples = 0;
    sum = 0;
    least = Double.POSITIVE_INFINITY;
  }

  boolean isOver(Window window) {
    return window.firstUnacked() > firstSegment;
  }

  void add(long rtt) {
    samples++;
    sum += (double) rtt;
    least = Math.min(least, (double) rtt);
  }

  long segmentsSent(Window window) {
    return window.nextToSend() - firstSegment;
  }

  int samples() {
    return samples;
  }

  /** Nanoseconds. */
  double meanRtt() {
    return sum / samples;
  }

  /** Nanoseconds. */
  double leastRtt() {
    return least;
  }
}
