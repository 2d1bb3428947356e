package org.venotrace.diagnosis;

import org.venotrace.path.PathModel;
import org.venotrace.path.QueueKind;

/** What to try against each cost, given what the path and the hosts are known to have. */
final class Advice {
  private Advice() {}

  static boolean isManaged(PathModel path) {
    return path.queue().kind() == QueueKind.ACTIVE;
  }

  static String of(Diagnosis diagnosis, Limit item) {
    PathModel path = diagnosis.path();
    Clues clues = diagnosis.clues();
    return switch (item) {
      case RADIO_LOSS ->
          (path.radio()
                  ? "Improve the radio link (signal, channel, distance)"
                  : "Look for a faulty link, or a device that drops whatever the load")
              + "; or use a sender that backs off less at random loss, such as BBR or Veno.";
      case QUEUE -> fullLink(diagnosis);
      case SHALLOW_QUEUE ->
          isManaged(path)
              ? "Raise the queue's target delay, turn on ECN, or use a sender that backs off less,"
                  + " such as BBR."
              : "Pace the sender (the fq qdisc, or BBR), or enlarge the bottleneck's buffer.";
      case POLICER ->
          "Pace or shape the traffic just below the policer's rate, or have the rate or the burst"
              + " raised.";
      case PATH_MTU ->
          clues.offloadVanished
              ? "Turn off segmentation offload at the sender (ethtool -K DEVICE tso off gso off), or"
                  + " mend the driver, bridge or tunnel that cannot split large frames."
              : "Let ICMP's \"packet too big\" messages through the firewall, or clamp the MSS at"
                  + " the tunnel or the router.";
      case RECEIVE_WINDOW -> window(diagnosis);
      case APPLICATION -> application(diagnosis);
      case SLOW_START ->
          "The transfer ended before its window had grown. Reuse connections, or move the server"
              + " closer.";
      case SEND_WINDOW ->
          "Enlarge the send buffer (SO_SNDBUF, tcp_wmem), and look for a rate limit in the sender.";
      case RETURN_PATH ->
          "Slow down what fills the other direction, such as an upload, or manage its queue so that"
              + " ACKs pass.";
      case OUTAGE -> outage(diagnosis);
      case HANDSHAKE -> handshake(diagnosis);
      case DELAYED_ACK ->
          "Send each message in one write, or set TCP_NODELAY on the sender's socket.";
      case REQUEST_RESPONSE ->
          "Ask for more at a time, or keep several requests on their way. A faster link gains"
              + " nothing.";
      case RECEIVER_DROP ->
          "Look inside the receiving host: its drop counters (nstat, ethtool -S), its firewall, and"
              + " a socket buffer that is short of memory. If the capture was taken beside the host"
              + " and not on it, look at the last link too.";
      case BROKEN_SACK ->
          "Turn off sequence number randomization in the firewall, or have it rewrite SACK blocks"
              + " too.";
      case PEER -> "See the flow in the other direction.";
      case UNKNOWN ->
          diagnosis.flow().setup().acksSeen()
              ? "Capture at both ends, for longer."
              : "Capture both directions.";
    };
  }

  private static String fullLink(Diagnosis diagnosis) {
    String faster =
        diagnosis.path().radio()
            ? "A better signal or a quieter channel raises the speed, if the radio is the slowest"
                + " link."
            : diagnosis.path().queue().kind() == QueueKind.SHAPER
                ? "A higher rate at the shaper raises the speed."
                : "A faster link, or less traffic on it, raises the speed.";
    return diagnosis.isBloated()
        ? faster + " Active queue management (fq_codel, CAKE) there cuts the delay."
        : faster;
  }

  private static String window(Diagnosis diagnosis) {
    if (diagnosis.clues().pastWindow > 0) {
      return "The ends disagree on the window: look for a device that alters the window or its"
          + " scale, and check that the receiving application reads fast enough.";
    }
    if (2 * diagnosis.clues().closedTime > diagnosis.budget().nanos(Limit.RECEIVE_WINDOW)) {
      return "Find out why the receiving application does not read. A larger buffer or a faster"
          + " network gains nothing.";
    }
    return diagnosis.flow().setup().unscaled()
        ? "Turn on window scaling at both ends, and check that no firewall strips the option."
        : "Enlarge the receive buffer (SO_RCVBUF, tcp_rmem), and check that the application reads"
            + " fast enough.";
  }

  private static String application(Diagnosis diagnosis) {
    return diagnosis.isTrouble(Limit.APPLICATION)
        ? "Look at what the server does with a request: its logs, its database, what it calls."
        : "The network was waiting for data. If the pauses are not meant, look at the sending"
            + " application.";
  }

  private static String outage(Diagnosis diagnosis) {
    if (diagnosis.clues().endedInStall) {
      return "Check whether the other host was still up, and whether a NAT or a firewall had"
          + " forgotten the connection.";
    }
    return diagnosis.path().radio()
        ? "Look at what the station did at those times: scans, roaming, power saving, or a signal"
            + " that faded."
        : "Look in the logs of the path for those times: a link that went down, a route that"
            + " changed, a host that was paused.";
  }

  private static String handshake(Diagnosis diagnosis) {
    if (diagnosis.flow().life().ignoredAnswer()) {
      return "Check that the server accepts connections fast enough, and the length of its accept"
          + " queue (the listen backlog, somaxconn).";
    }
    return diagnosis.flow().life().attempts() > 1
        ? "Look for what drops the first packets: a firewall, a full SYN or accept queue at the"
            + " server, or a lossy link."
        : "Reuse connections, or move the server closer.";
  }
}
