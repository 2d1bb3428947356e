package org.venotrace.capture;

/** What is known of the program that makes a capture, beyond what the capture says. */
public final class Recorder {
  private volatile boolean stopped;
  private long dropped;

  /** Ends the wait for pipes, so that what has come is the whole capture. Any thread may call. */
  public void stop() {
    stopped = true;
  }

  /** The packets that it could not keep, for which pcap has no field. */
  public void dropped(long packets) {
    dropped = packets;
  }

  long dropped() {
    return dropped;
  }

  boolean isStopped() {
    return stopped;
  }
}
