package org.venotrace.flow.ledger;

/** Two ints in a long. */
public final class Bits {
  private Bits() {}

  public static long pair(int high, int low) {
    return (long) high << 32 | (low & 0xffffffffL);
  }

  public static int high(long pair) {
    return (int) (pair >> 32);
  }

  public static int low(long pair) {
    return (int) pair;
  }
}
