package org.venotrace.replay.run;

import java.util.List;

/**
 * One sender's transfer in one world.
 *
 * @param streams in the order of the workload's
 * @param finished false if it was stopped for taking too much work
 */
public record Run(List<Delivery> streams, boolean finished, Profile profile) {
  public Delivery total() {
    return Delivery.together(streams);
  }
}
