package org.venotrace.packet;

import java.util.Locale;

/** What is counted while a capture is read. docs/formats.md explains each. */
public enum Count {
  NOT_TCP,
  QUIC,
  FILTERED_OUT,
  UNKNOWN_LINK_TYPE,
  HEADERS_CUT,
  OPTIONS_CUT,
  MALFORMED,
  NESTED_TOO_DEEP,
  LONGER_THAN_FRAME,
  IP_FRAGMENTS,
  INCOMPLETE_DATAGRAMS,
  SEEN_ON_ANOTHER_INTERFACE,
  CLOCK_STEPS,
  OUT_OF_TIME_ORDER,
  DROPPED_BY_CAPTURE,
  DAMAGED_FILES,
  WLAN_FRAMES,
  WLAN_RETRIES_FOLDED,
  WLAN_RELAYED,
  WLAN_CONFIRMED,
  WLAN_BAD_FCS,
  WLAN_AGGREGATES_CUT,
  WLAN_FRAGMENTS,
  WLAN_INCOMPLETE_FRAMES,
  WLAN_DECRYPTED,
  WLAN_NOT_DECRYPTED,
  WLAN_BEYOND_STATION_LIMIT,
  WLAN_ABSENCES_NOT_LISTED;

  /** Its name in {@link CaptureHealth#counts}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
