package org.venotrace.sim.linux;

import org.venotrace.sender.Form;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Source;
import org.venotrace.sim.Stack;

/**
 * Today's TCP: SACK, RACK, tail loss probes, proportional rate reduction, undo, ECN and offload.
 *
 * @param initialWindow in segments
 */
public record LinuxStack(
    Options options, int initialWindow, ReceiverHabits receiver, SenderHabits sender)
    implements Stack {
  /** The TCP options that the two ends agreed on. */
  public enum Options {
    SACK_AND_TIMESTAMPS,
    SACK,
    TIMESTAMPS,
    NONE;

    public boolean sack() {
      return this == SACK_AND_TIMESTAMPS || this == SACK;
    }

    public boolean timestamps() {
      return this == SACK_AND_TIMESTAMPS || this == TIMESTAMPS;
    }
  }

  public LinuxStack(Options options, int initialWindow, ReceiverHabits receiver) {
    this(options, initialWindow, receiver, SenderHabits.PLAIN);
  }

  /** With the first window of RFC 6928. */
  public static LinuxStack standard() {
    return new LinuxStack(Options.SACK_AND_TIMESTAMPS, 10, ReceiverHabits.LINUX);
  }

  public LinuxStack with(SenderHabits habits) {
    return new LinuxStack(options, initialWindow, receiver, habits);
  }

  public LinuxStack with(ReceiverHabits habits) {
    return new LinuxStack(options, initialWindow, habits, sender);
  }

  @Override
  public Form form() {
    return Form.LINUX;
  }

  @Override
  public Source source(ConnectionPlan connection, Hop out) {
    return new LinuxSource(connection, out, this);
  }

  @Override
  public Hop receiver(ConnectionPlan connection, Hop out) {
    LinuxReceiver end = new LinuxReceiver(connection, out, this);
    return receiver.batchNanos() > 0
        ? new ReceiveOffload(connection.loop(), receiver.batchNanos(), end)
        : end;
  }
}
