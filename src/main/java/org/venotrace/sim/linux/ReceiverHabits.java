package org.venotrace.sim.linux;

/**
 * How the receiving host answers. Its window never grows past the connection's largest.
 *
 * @param segmentsPerAck how many segments in order draw an ACK at once
 * @param firstWindow the window that it offers at the start, in segments
 * @param firstBuffer what that may grow to before the flow has shown a need for more
 * @param batchNanos the time for which it gathers packets, to merge and answer them together; or 0
 */
public record ReceiverHabits(
    int segmentsPerAck, int firstWindow, int firstBuffer, long batchNanos) {
  /** Just under 64 kB of full segments. */
  public static final ReceiverHabits LINUX = new ReceiverHabits(2, 44, 44);

  public ReceiverHabits(int segmentsPerAck, int firstWindow, int firstBuffer) {
    this(segmentsPerAck, firstWindow, firstBuffer, 0);
  }

  public ReceiverHabits withBatches(long nanos) {
    return new ReceiverHabits(segmentsPerAck, firstWindow, firstBuffer, nanos);
  }
}
