package org.venotrace.sim.link;

import java.util.List;
import org.venotrace.sim.Packet;

/** A link whose rate changes at set times. A packet that spans a change is sent at both rates. */
public final class RateSchedule implements Service {
  /** The rate from this time on; 0 is an outage. */
  public record Change(long time, double bitsPerSecond) {}

  private final List<Change> changes;
  private final int framingBytes;
  private int current;

  /**
   * Makes the link.
   *
   * @param changes in order of time; the first one's rate also holds before it, and the last one's
   *     is above 0
   */
  public RateSchedule(List<Change> changes, int framingBytes) {
    this.changes = List.copyOf(changes);
    this.framingBytes = framingBytes;
  }

  @Override
  public long time(Packet packet, long start) {
    double bits = 8.0 * (packet.bytes + framingBytes);
    for (long at = start; ; current++) {
      double perNano = changes.get(current).bitsPerSecond / 1e9;
      long end = current + 1 < changes.size() ? changes.get(current + 1).time : Long.MAX_VALUE;
      if (end > at) {
        if (bits <= perNano * (end - at)) {
          return at - start + (long) (bits / perNano);
        }
        bits -= perNano * (end - at);
        at = end;
      }
    }
  }

  @Override
  public long usualTime() {
    return (long) (FULL_BYTES * 8e9 / changes.get(changes.size() - 1).bitsPerSecond);
  }
}
