package org.venotrace.sim;

import org.venotrace.sender.Form;
import org.venotrace.sender.Recovery;

/** TCP as the papers knew it: no SACK, and the recovery that each algorithm was published with. */
public record ClassicStack(TimerRules timers, SecondLoss secondLoss) implements Stack {
  /** How Reno's recovery repairs a second loss in one window. */
  public enum SecondLoss {
    /** By another fast retransmit, if three more duplicates come: RFC 5681 and the Veno paper. */
    RESEND,
    /** By the timer: ns-2.35 allows one fast retransmit in a window. */
    TIMEOUT
  }

  @Override
  public Form form() {
    return Form.PAPER;
  }

  @Override
  public Source source(ConnectionPlan connection, Hop out) {
    return connection.sender().recovery() == Recovery.VEGAS
        ? new VegasSource(connection, out, timers)
        : new DupAckSource(connection, out, this);
  }

  @Override
  public Hop receiver(ConnectionPlan connection, Hop out) {
    return new Receiver(connection, out);
  }
}
