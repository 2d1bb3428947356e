package org.venotrace.diagnosis;

/** A reason for which a flow's time passed. The one that cost most is the flow's limit. */
public enum Limit {
  RADIO_LOSS("random loss"),
  QUEUE("a full link"),
  SHALLOW_QUEUE("a queue that overflows before the link is busy"),
  POLICER("a policer"),
  PATH_MTU("a link that drops large packets"),
  RECEIVE_WINDOW("the receiver's window"),
  APPLICATION("the sending application"),
  SLOW_START("round trips"),
  SEND_WINDOW("the sender's window"),
  RETURN_PATH("a crowded way back"),
  OUTAGE("times when nothing got through"),
  HANDSHAKE("opening the connection"),
  DELAYED_ACK("delayed ACKs"),
  REQUEST_RESPONSE("turns of request and answer"),
  RECEIVER_DROP("drops inside the receiver"),
  BROKEN_SACK("broken SACK blocks"),
  /** Never a flow's limit: the other direction's budget says why the other side was slow. */
  PEER("waiting for the other side"),
  UNKNOWN("nothing that the capture shows");

  private final String label;

  Limit(String label) {
    this.label = label;
  }

  /** Completes "limited by ...". */
  public String label() {
    return label;
  }
}
