package org.venotrace.report.text.answer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Events;
import org.venotrace.analysis.FlowResult;
import org.venotrace.flow.Event;
import org.venotrace.report.text.Units;

/** Events in words. */
public final class EventText {
  private static final List<Event.Kind> OF_CONNECTIONS =
      List.of(Event.Kind.UNANSWERED, Event.Kind.REFUSED, Event.Kind.RESET, Event.Kind.SYN_LOST);
  private static final int MOST_LISTED = 3;

  /** Fewer stalls are evenly spaced by chance. */
  private static final int LEAST_BEATS = 4;

  /** By how much the time between two stalls may differ from their rhythm's. */
  private static final double OFF_BEAT = 0.06;

  /** By how much their lengths may differ. */
  private static final double UNEVEN = 0.3;

  private EventText() {}

  /** The connection that was tried longest and never opened. */
  static @Nullable Event worstFailure(Events events) {
    for (Event.Kind kind : List.of(Event.Kind.UNANSWERED, Event.Kind.REFUSED)) {
      if (events.count(kind) > 0) {
        return events.longest(kind).get(0);
      }
    }
    return null;
  }

  /** A sentence for each way in which connections went wrong, other than the one already told. */
  public static List<String> connections(Events events, Headline told) {
    List<String> sentences = new ArrayList<>();
    Event named = told.event();
    FlowResult flow = told.flow();
    for (Event.Kind kind : OF_CONNECTIONS) {
      boolean inBudget =
          kind == Event.Kind.SYN_LOST
              && events.count(kind) == 1
              && flow != null
              && flow.flow().life().attempts() > 1;
      if (events.count(kind) > 0 && !inBudget && (named == null || named.kind() != kind)) {
        sentences.add(sentence(events, events.longest(kind).get(0)));
      }
    }
    return sentences;
  }

  /** Of all events of the example's kind. */
  static String sentence(Events events, Event example) {
    long count = events.count(example.kind());
    String connections = count == 1 ? "A connection" : Units.count(count) + " connections";
    String were = count == 1 ? " was" : " were";
    String to = " to " + target(events.longest(example.kind()));
    String upTo = (count == 1 ? "" : "up to ") + Units.duration(example.duration() / 1e9);
    String frame = (count == 1 ? " (frame " : " (for example frame ") + example.frame() + ").";
    return switch (example.kind()) {
      case UNANSWERED ->
          connections
              + to
              + " never opened: "
              + (count == 1 ? example.detail() : "their handshakes went unanswered")
              + (example.duration() > 0 ? ", in " + upTo + " of trying" : "")
              + frame;
      case REFUSED -> connections + to + were + " refused: a reset answered the SYN" + frame;
      case SYN_LOST ->
          connections + to + " opened only after a repeated SYN, which took " + upTo + frame;
      case RESET ->
          connections
              + (count == 1
                  ? " was cut off at "
                      + Units.fixed(example.time() / 1e9, 2)
                      + " s: "
                      + example.detail()
                  : " were reset in the middle of a transfer")
              + frame;
      default -> "The window of " + example.destination() + " was closed for " + upTo + frame;
    };
  }

  private static String target(List<Event> events) {
    List<String> servers =
        events.stream().map(event -> String.valueOf(event.destination())).distinct().toList();
    return servers.size() <= 2 ? String.join(" and ", servers) : servers.get(0) + " and others";
  }

  static String advice(Event.Kind kind) {
    return switch (kind) {
      case UNANSWERED ->
          "Check that the host is up and routed both ways, and look for a firewall that drops the"
              + " handshake.";
      case REFUSED -> "Check that something listens on that port, and that no firewall rejects it.";
      case RESET ->
          "See in that host's logs whether its program gave up or crashed; a firewall or a load"
              + " balancer may also reset in its name.";
      case SYN_LOST ->
          "Look for a firewall, a lossy link, or a full queue of new connections at the server.";
      default -> "Find out why the receiving application does not read.";
    };
  }

  /** Stalls that come by the clock have a timer behind them, and no congestion or chance. */
  public static @Nullable String rhythm(Events events, FlowResult flow) {
    List<Event> stalls =
        events.of(flow.flow().number()).stream().filter(e -> e.kind() == Event.Kind.STALL).toList();
    if (stalls.size() < LEAST_BEATS) {
      return null;
    }
    List<Long> beats = new ArrayList<>();
    for (int i = 1; i < stalls.size(); i++) {
      beats.add(stalls.get(i).time() - stalls.get(i - 1).time());
    }
    long period = median(beats);
    long length = median(stalls.stream().map(Event::duration).toList());
    long regular =
        beats.stream()
            .filter(beat -> Math.abs(beat - period) <= OFF_BEAT * (double) period)
            .count();
    long alike =
        stalls.stream()
            .filter(stall -> Math.abs(stall.duration() - length) <= UNEVEN * (double) length)
            .count();
    if (3 * alike < 2L * stalls.size()) {
      return null;
    }
    // Stalls that follow each other at once keep the rhythm of the sender's own timer.
    if (regular < LEAST_BEATS - 1 || 3 * regular < 2L * beats.size() || 4 * length > 3 * period) {
      return null;
    }
    return "The stalls keep a rhythm, about "
        + Units.duration(length / 1e9)
        + " every "
        + Units.duration(period / 1e9)
        + ": something on a timer interrupts the path"
        + (flow.diagnosis().path().radio() ? ", such as a Wi-Fi station that scans." : ".");
  }

  private static long median(List<Long> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  /** The longest of one flow's events with their frames; empty if it has none. */
  public static String list(Events events, long flow) {
    List<Event> all = events.of(flow);
    List<String> parts =
        all.stream()
            .sorted(Comparator.comparingLong(Event::duration).reversed())
            .limit(MOST_LISTED)
            .sorted(Comparator.comparingLong(Event::time))
            .map(EventText::brief)
            .toList();
    return String.join("; ", parts)
        + (all.size() > parts.size() ? "; more in events.csv." : all.isEmpty() ? "" : ".");
  }

  private static String brief(Event event) {
    return Units.word(event.kind())
        + (event.duration() > 0 ? " of " + Units.duration(event.duration() / 1e9) : "")
        + " at "
        + Units.fixed(event.time() / 1e9, 2)
        + " s (frame "
        + event.frame()
        + ")";
  }
}
