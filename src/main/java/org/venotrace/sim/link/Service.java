package org.venotrace.sim.link;

import org.venotrace.sim.Packet;

/** How long a link takes over a packet. */
public interface Service {
  /** The size of a full packet on most paths. */
  int FULL_BYTES = 1500;

  /** Nanoseconds to send a packet whose turn comes at {@code start}. Called once for each. */
  long time(Packet packet, long start);

  /** About how long a full packet takes, by which RED ages its average; 0 if not known. */
  default long usualTime() {
    return 0;
  }

  static Service atRate(double bitsPerSecond) {
    return atRate(bitsPerSecond, 0);
  }

  /** A steady link that sends so many bytes of its own headers with each packet. */
  static Service atRate(double bitsPerSecond, int framingBytes) {
    double nanosPerByte = 8e9 / bitsPerSecond;
    return new Service() {
      @Override
      public long time(Packet packet, long start) {
        return (long) ((packet.bytes + framingBytes) * nanosPerByte);
      }

      @Override
      public long usualTime() {
        return (long) (FULL_BYTES * nanosPerByte);
      }
    };
  }
}
