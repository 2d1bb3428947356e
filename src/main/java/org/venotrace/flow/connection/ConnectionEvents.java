package org.venotrace.flow.connection;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.ClosedWindow;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.flow.ledger.Handshake;
import org.venotrace.flow.ledger.Side;
import org.venotrace.flow.ledger.Times;
import org.venotrace.flow.ledger.TrackerContext;
import org.venotrace.flow.transmission.FlowBuilder;
import org.venotrace.packet.Segment;

/** Reports what befalls a connection: a handshake that fails, closed windows and a reset. */
final class ConnectionEvents {
  /** A lone SYN is unanswered once its first repeat is overdue (RFC 6298 section 2.1). */
  private static final long ANSWER_TIME = Times.SECOND;

  /** A last word before closing, such as TLS's close_notify, is shorter than this. */
  private static final int FAREWELL_BYTES = 100;

  /** More is an upload, which need not have an answer. */
  private static final int REQUEST_BYTES = 1 << 16;

  /** A window that is closed now. */
  private static final class Closed {
    final long start;
    final long frame;
    long lastProbed;
    boolean probed;

    Closed(Segment segment) {
      start = segment.time;
      frame = segment.frame;
      lastProbed = start;
    }
  }

  private record Reset(int end, long time, long frame) {}

  private final TrackedConnection connection;
  private final Conversation conversation;
  private final TrackerContext context;
  private @Nullable Closed closed0;
  private @Nullable Closed closed1;
  private @Nullable Reset reset;

  ConnectionEvents(
      TrackedConnection connection, Conversation conversation, TrackerContext context) {
    this.connection = connection;
    this.conversation = conversation;
    this.context = context;
  }

  /** Whether an ordinary packet can end or prolong anything. */
  boolean isWatching() {
    return closed0 != null || closed1 != null;
  }

  void note(int end, Segment segment) {
    Side side = conversation.side(end);
    if (segment.has(Segment.RST)) {
      // After a FIN, a reset only turns away what came too late.
      if (reset == null && !side.sentFin) {
        reset = new Reset(end, segment.time, segment.frame);
      }
      return;
    }
    Closed own = closed(end);
    if (own != null && segment.window != 0) {
      reportClosed(end, own, segment.time, "the receiver had no room for more data");
    } else if (own != null && own.probed) {
      own.lastProbed = segment.time;
    } else if (own == null && segment.window == 0 && reset == null && closes(segment, side)) {
      setClosed(end, new Closed(segment));
    }
    Closed other = closed(1 - end);
    if (other != null && isProbe(segment, conversation.side(1 - end))) {
      other.probed = true;
      other.lastProbed = segment.time;
    }
  }

  private static boolean closes(Segment segment, Side side) {
    return !segment.has(Segment.SYN | Segment.FIN) && !side.sentFin;
  }

  /** Stacks probe with data that does not fit, or with an empty segment just below the window. */
  private static boolean isProbe(Segment segment, Side receiver) {
    return segment.payload > 0 || segment.sequence == receiver.acknowledgement - 1;
  }

  private void reportClosed(int end, Closed window, long until, String detail) {
    setClosed(end, null);
    FlowBuilder flow = conversation.side(1 - end).flow;
    if (flow != null) {
      flow.acceptClosedWindow(new ClosedWindow(window.start, until), window.lastProbed);
    }
    report(
        Event.Kind.ZERO_WINDOW, 1 - end, window.start, until - window.start, window.frame, detail);
  }

  /** Before the flows are finished. */
  void finish(Handshake handshake) {
    for (int end = 0; end < 2; end++) {
      Closed window = closed(end);
      if (window != null) {
        reportClosed(end, window, window.lastProbed, "the window was not seen to open again");
      }
    }
    if (handshake.client != null) {
      reportHandshake(handshake, handshake.client == conversation.side(0) ? 0 : 1);
    }
    if (reset != null && !handshake.refused) {
      reportReset(reset, handshake);
    }
  }

  private void reportHandshake(Handshake handshake, int client) {
    long tried = handshake.lastAttempt - handshake.start;
    boolean repeated = handshake.syns > 1 || handshake.synAcks > 1;
    Event.Kind kind = Event.Kind.UNANSWERED;
    String detail;
    if (handshake.refused) {
      kind = Event.Kind.REFUSED;
      detail = "the SYN was answered by a reset";
    } else if (handshake.opened >= 0 || handshake.ignoredAnswer) {
      if (!repeated) {
        return;
      }
      kind = Event.Kind.SYN_LOST;
      tried = Math.max(tried, handshake.opened - handshake.start);
      detail = whatWasRepeated(handshake);
    } else if (!repeated && (reset != null || context.now - handshake.start < ANSWER_TIME)) {
      return;
    } else if (handshake.synAcks > 0) {
      detail = "no ACK came for " + counted(handshake.synAcks, "SYN-ACK");
    } else {
      detail =
          handshake.syns == 1
              ? "no answer to the SYN"
              : "no answer to " + counted(handshake.syns, "SYN");
    }
    report(kind, client, handshake.start, tried, handshake.frame, detail);
  }

  private static String whatWasRepeated(Handshake handshake) {
    if (handshake.ignoredAnswer) {
      return "the server sent "
          + counted(handshake.synAcks, "SYN-ACK")
          + " although the client had answered the first";
    }
    return "it took "
        + counted(Math.max(1, handshake.syns), "SYN")
        + (handshake.synAcks > 1 ? " and " + counted(handshake.synAcks, "SYN-ACK") : "");
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Many programs close by a reset when they are done; that is no event. */
  private void reportReset(Reset reset, Handshake handshake) {
    Side resetter = conversation.side(reset.end());
    Side other = conversation.side(1 - reset.end());
    FlowBuilder received = other.sentFin ? null : other.flow;
    FlowBuilder sent = resetter.flow;
    long waiting = received == null ? 0 : received.unacknowledged();
    int end = 1 - reset.end();
    String who =
        handshake.client == null
            ? connection.endpoint(reset.end()).address()
            : handshake.client == resetter ? "the client" : "the server";
    String detail;
    if (waiting > FAREWELL_BYTES || (waiting > 0 && sent == null)) {
      detail = who + " reset it with " + waiting + " bytes still on their way to it";
    } else if (sent != null && sent.stoppedInMidWrite()) {
      end = reset.end();
      detail = who + " reset it in the middle of its own data";
    } else if (received != null
        && sent == null
        && handshake.client == other
        && received.sentBytes() < REQUEST_BYTES) {
      detail = "the server reset it without an answer";
    } else {
      return;
    }
    report(Event.Kind.RESET, end, reset.time(), Flow.UNKNOWN, reset.frame(), detail);
  }

  private void report(
      Event.Kind kind, int source, long time, long duration, long frame, String detail) {
    // An event of the whole connection goes to whichever flow there is.
    boolean turned =
        kind == Event.Kind.SYN_LOST
            && connection.flowNumber(source) == 0
            && connection.flowNumber(1 - source) != 0;
    int from = turned ? 1 - source : source;
    context.sink.event(
        new Event(
            kind,
            connection.flowNumber(from),
            connection.endpoint(from),
            connection.endpoint(1 - from),
            time,
            duration,
            frame,
            detail));
  }

  private @Nullable Closed closed(int end) {
    return end == 0 ? closed0 : closed1;
  }

  private void setClosed(int end, @Nullable Closed window) {
    if (end == 0) {
      closed0 = window;
    } else {
      closed1 = window;
    }
  }
}
