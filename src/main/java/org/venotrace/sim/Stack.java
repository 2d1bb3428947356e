package org.venotrace.sim;

import org.venotrace.sender.Form;

/** A TCP apart from its window policy: loss recovery and timers, and the receiver to match. */
public interface Stack {
  /** The form of an algorithm that belongs on this stack. */
  Form form();

  /** The sending end, which puts its segments into {@code out}. */
  Source source(ConnectionPlan connection, Hop out);

  /** The receiving end, which puts its ACKs into {@code out}. */
  Hop receiver(ConnectionPlan connection, Hop out);
}
