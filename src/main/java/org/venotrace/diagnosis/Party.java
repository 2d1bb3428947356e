package org.venotrace.diagnosis;

/** Who can do something about a cost. */
public enum Party {
  CLIENT,
  SERVER,
  NETWORK,
  UNKNOWN
}
