package org.venotrace.experiment;

import org.venotrace.sender.Sender;
import org.venotrace.sim.Packet;

/** Looks into one run without changing it. */
public interface Probe {
  Probe NONE = new Probe() {};

  /** The sender to run in place of this one; it should hand every event on. */
  default Sender watch(int flow, Sender sender) {
    return sender;
  }

  default void droppedByQueue(Packet segment) {}

  /** By the queue in front of a Wi-Fi radio. */
  default void droppedByWifiQueue(Packet segment) {
    droppedByQueue(segment);
  }

  default void lostOnRadio(Packet segment) {}
}
