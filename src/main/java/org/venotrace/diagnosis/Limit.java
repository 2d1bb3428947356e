package org.venotrace.diagnosis;

/** What held a flow's speed down, with what to try against it. */
public enum Limit {
  RADIO_LOSS(
      "random loss",
      "Improve the radio link (signal, channel, distance) or look for a faulty link; or use a"
          + " sender that backs off less at random loss, such as BBR or Veno."),
  QUEUE(
      "a full link",
      "A faster link, or less traffic on it, raises the speed. Active queue management"
          + " (fq_codel, CAKE) cuts the delay."),
  SHALLOW_QUEUE(
      "a queue that overflows before the link is busy",
      "Pace the sender (the fq qdisc, or BBR), or enlarge the bottleneck's buffer."),
  POLICER(
      "a policer",
      "Pace or shape the traffic just below the policer's rate, or have the rate or the burst"
          + " raised."),
  PATH_MTU(
      "a link that drops large packets",
      "Let ICMP's \"packet too big\" messages through the firewall, or clamp the MSS at the tunnel or"
          + " the router."),
  RECEIVE_WINDOW(
      "the receiver's window",
      "Enlarge the receive buffer (SO_RCVBUF, tcp_rmem), check that window scaling is on, and"
          + " that the application reads fast enough."),
  APPLICATION(
      "the sending application",
      "The network was waiting for data: look at the sending application and its send buffer."),
  SLOW_START(
      "round trips",
      "The transfer ended before its window had grown. Reuse connections, or move the server"
          + " closer."),
  SEND_WINDOW(
      "the sender's window",
      "Enlarge the send buffer (SO_SNDBUF, tcp_wmem), and look for a rate limit in the sender."),
  UNKNOWN("nothing that the capture shows", "Capture both directions at the sender, for longer.");

  private final String label;
  private final String advice;

  Limit(String label, String advice) {
    this.label = label;
    this.advice = advice;
  }

  /** Completes "limited by ...". */
  public String label() {
    return label;
  }

  /** What to try, in whole sentences. */
  public String advice() {
    return advice;
  }
}
