package org.venotrace.sim.link;

import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;

/**
 * A token bucket, full at the start (RFC 3290, appendix A). As a policer it drops what it has no
 * tokens for, and as a shaper it makes that wait. Each gate serves as one or the other.
 */
public final class TokenGate {
  private final double bytesPerNano;
  private final double depth;
  private final int framingBytes;
  private double tokens;
  private long filledAt;

  /** Each packet costs its size and {@code framingBytes}. */
  public TokenGate(double bitsPerSecond, double burstBytes, int framingBytes) {
    bytesPerNano = bitsPerSecond / 8e9;
    depth = burstBytes;
    tokens = burstBytes;
    this.framingBytes = framingBytes;
  }

  public Hop policer(Hop next, Hop dropped) {
    return (packet, time) -> {
      fill(time);
      boolean conforms = tokens >= packet.bytes + framingBytes;
      tokens -= conforms ? packet.bytes + framingBytes : 0;
      (conforms ? next : dropped).accept(packet, time);
    };
  }

  /** Packets go at the pace of the {@code line} while the tokens last, and then at theirs. */
  public Service shaper(Service line) {
    return new Service() {
      @Override
      public long time(Packet packet, long start) {
        fill(start);
        // The debt is paid off by the time that the next packet's turn comes.
        tokens -= packet.bytes + framingBytes;
        return Math.max(line.time(packet, start), (long) Math.ceil(-tokens / bytesPerNano));
      }

      @Override
      public long usualTime() {
        return (long) (FULL_BYTES / bytesPerNano);
      }
    };
  }

  private void fill(long time) {
    tokens = Math.min(depth, tokens + (time - filledAt) * bytesPerNano);
    filledAt = time;
  }
}
