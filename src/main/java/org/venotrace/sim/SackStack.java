package org.venotrace.sim;

import org.venotrace.sender.Form;

/** The classic stack's timers and receiver, with the SACK recovery of RFC 6675. */
public record SackStack(TimerRules timers) implements Stack {
  @Override
  public Form form() {
    return Form.PAPER;
  }

  @Override
  public Source source(ConnectionPlan connection, Hop out) {
    return new SackSource(connection, out, timers);
  }

  @Override
  public Hop receiver(ConnectionPlan connection, Hop out) {
    return new Receiver(connection, out);
  }
}
