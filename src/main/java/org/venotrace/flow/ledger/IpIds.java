package org.venotrace.flow.ledger;

/**
 * How one end numbers its IPv4 packets. Most stacks count up, and Linux counts for each connection;
 * then the numbers give the order of sending, and a gap in them counts packets that never came.
 */
public final class IpIds {
  /** A longer step is another connection's traffic, or chance. */
  private static final int NEAR = 4096;

  private static final int ENOUGH = 8;

  private int expected = -1;
  private long steps;
  private long exactSteps;
  private long nearSteps;
  private long standstills;

  /** Whether the number is the next one, or tells nothing. */
  public boolean showsNoGap(int id) {
    return id == expected || id <= 0;
  }

  /** How many packets were skipped if this is the next one seen. */
  public int skippedBefore(int id) {
    int gap = (short) (id - expected);
    return id > 0 && expected >= 0 && gap > 0 && gap < NEAR ? gap : 0;
  }

  /** Takes a packet that stands for {@code packets} on the wire; returns how many were skipped. */
  public int advance(int id, int packets) {
    if (id <= 0 && id != expected) {
      return 0;
    }
    int gap = (short) (id - expected);
    if (expected >= 0) {
      steps++;
      if (gap == 0) {
        exactSteps++;
      } else if (gap == -1) {
        standstills++;
      }
      if (gap >= 0 && gap < NEAR) {
        nearSteps++;
      } else if (gap < 0 && gap > -NEAR) {
        return 0;
      }
    }
    boolean counted = expected >= 0 && gap > 0 && gap < NEAR;
    expected = (id + packets) & 0xffff;
    return counted ? gap : 0;
  }

  /** Anonymizers and some stacks write the same number in every packet. */
  public boolean isConstant() {
    return steps >= 2 && 2 * standstills > steps;
  }

  public boolean giveOrder() {
    return steps >= 2 && 4 * nearSteps >= 3 * steps;
  }

  public boolean countPackets() {
    return steps >= ENOUGH && 2 * exactSteps > steps;
  }

  public static boolean isBefore(int id, int other) {
    int gap = (short) (other - id);
    return gap > 0 && gap < NEAR;
  }
}
