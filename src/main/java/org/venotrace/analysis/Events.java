package org.venotrace.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.venotrace.flow.Event;

/** The events of a capture: counts of all, and the longest of each kind. */
public final class Events {
  private static final int MAX_KEPT = 500;
  private static final Comparator<Event> BY_TIME =
      Comparator.comparingLong(Event::time).thenComparingLong(Event::frame);
  private static final Comparator<Event> LONGEST_FIRST =
      Comparator.comparingLong(Event::duration).reversed().thenComparing(BY_TIME);

  private static final class OfKind {
    final Best<Event> kept = new Best<>(MAX_KEPT, LONGEST_FIRST);
    long count;
  }

  private final Map<Event.Kind, OfKind> kinds = new EnumMap<>(Event.Kind.class);

  Events() {}

  void add(Event event) {
    OfKind kind = kinds.computeIfAbsent(event.kind(), any -> new OfKind());
    kind.count++;
    kind.kept.offer(event);
  }

  public long count() {
    return kinds.values().stream().mapToLong(kind -> kind.count).sum();
  }

  public long count(Event.Kind kind) {
    OfKind found = kinds.get(kind);
    return found == null ? 0 : found.count;
  }

  /** Those that were kept of one kind, the longest first. */
  public List<Event> longest(Event.Kind kind) {
    OfKind found = kinds.get(kind);
    return found == null ? List.of() : found.kept.inOrder();
  }

  /** All that were kept, in order of time. */
  public List<Event> listed() {
    List<Event> events = new ArrayList<>();
    kinds.values().forEach(kind -> events.addAll(kind.kept.inOrder()));
    events.sort(BY_TIME);
    return events;
  }

  /** Those that were kept of one flow, in order of time. */
  public List<Event> of(long flow) {
    return listed().stream().filter(event -> event.flow() == flow).toList();
  }

  /** A sentence for each way in which connections failed. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    warn(warnings, Event.Kind.UNANSWERED, "never opened: the handshake went unanswered");
    warn(warnings, Event.Kind.REFUSED, "refused: a reset answered the SYN");
    warn(warnings, Event.Kind.RESET, "reset in the middle of a transfer");
    return warnings;
  }

  private void warn(List<String> warnings, Event.Kind kind, String finding) {
    long count = count(kind);
    if (count > 0) {
      Event first = longest(kind).stream().min(BY_TIME).orElseThrow();
      warnings.add(
          count
              + (count == 1 ? " connection " : " connections ")
              + finding
              + (count == 1 ? " (frame " : " (for example frame ")
              + first.frame()
              + ")");
    }
  }
}
