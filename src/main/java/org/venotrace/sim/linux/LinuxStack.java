package org.venotrace.sim.linux;

import org.venotrace.sender.Form;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Source;
import org.venotrace.sim.Stack;

/**
 * SACK, RACK and tail loss probes (RFC 8985), PRR (RFC 6937), undo, pacing and Linux's timers.
 * Without SACK it falls back to NewReno's count of duplicate ACKs, as Linux does.
 *
 * @param initialWindow in segments
 */
public record LinuxStack(Options options, int initialWindow, ReceiverHabits receiver)
    implements Stack {
  /** The TCP options that both ends use. */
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

  /** Linux at both ends, with its default settings. */
  public static LinuxStack standard() {
    return new LinuxStack(Options.SACK_AND_TIMESTAMPS, 10, ReceiverHabits.LINUX);
  }

  @Override
  public Form form() {
    return Form.LINUX;
  }

  @Override
  public Source source(ConnectionPlan connection, Hop out) {
    return new LinuxSource(connection, this, new Offload(out));
  }

  @Override
  public Hop receiver(ConnectionPlan connection, Hop out) {
    return new LinuxReceiver(connection, this, out);
  }
}
