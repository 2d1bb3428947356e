package org.venotrace.packet.wlan.station;

/** What can hold a Wi-Fi link back. Each has another remedy. */
public enum AirTrouble {
  WEAK_SIGNAL,
  /** The signal is good enough most of the time, and dips far below that. */
  FADING,
  /** Frames fail in bursts while the signal is good and the channel seems free. */
  INTERFERENCE,
  /** Other stations' frames take much of the time. */
  CROWDED_CHANNEL
}
