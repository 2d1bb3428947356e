package org.venotrace.report.text.answer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.Events;
import org.venotrace.analysis.FlowResult;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.diagnosis.Limit;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.packet.Count;
import org.venotrace.report.text.Units;

/**
 * What the answer opens with.
 *
 * @param advice what to try against it; empty if there is nothing to mend
 * @param flow the flow whose time it speaks of; null if it speaks of connections that failed
 * @param event the one of those that it names
 */
public record Headline(
    String sentence, String advice, @Nullable FlowResult flow, @Nullable Event event) {
  /** Beside a transfer of this size, a connection that failed is a side issue. */
  private static final long LARGE = 5_000_000;

  /** Another flow's trouble is worth a word from this long on. */
  private static final long NOTABLE = 500_000_000;

  public static Headline of(Analysis analysis) {
    Events events = analysis.totals().events();
    Event failure = EventText.worstFailure(events);
    if (analysis.listed().isEmpty()) {
      return withoutFlows(analysis, failure);
    }
    FlowResult flow = slowerDirection(analysis.listed());
    Diagnosis diagnosis = flow.diagnosis();
    if (failure != null
        && flow.flow().counts().uniqueBytes() < LARGE
        && (!diagnosis.hasTrouble() || failure.duration() > diagnosis.lost())) {
      return of(events, failure);
    }
    Event reset = cutShortBy(analysis);
    if (reset != null && !diagnosis.hasTrouble()) {
      return of(events, reset);
    }
    boolean sound =
        diagnosis.isSound() && failure == null && mostTroubled(analysis.listed(), flow) == null;
    return sound
        ? new Headline(CostText.nothingWrong(diagnosis), "", flow, null)
        : new Headline(CostText.chief(diagnosis), diagnosis.advice(diagnosis.chief()), flow, null);
  }

  private static Headline of(Events events, Event event) {
    return new Headline(
        EventText.sentence(events, event), EventText.advice(event.kind()), null, event);
  }

  private static Headline withoutFlows(Analysis analysis, @Nullable Event failure) {
    Events events = analysis.totals().events();
    if (failure != null) {
      return of(events, failure);
    }
    for (Event.Kind kind : List.of(Event.Kind.ZERO_WINDOW, Event.Kind.SYN_LOST)) {
      if (events.count(kind) > 0) {
        return of(events, events.longest(kind).get(0));
      }
    }
    long hidden = analysis.capture().counts().getOrDefault(Count.WLAN_NOT_DECRYPTED.key(), 0L);
    if (hidden > 0 && analysis.capture().segments() == 0) {
      return new Headline(
          "No TCP can be seen: "
              + Units.count(hidden, "frame", "frames")
              + " of the capture stayed encrypted.",
          "Give the key with --wlan-key; the warning says which one is needed.",
          null,
          null);
    }
    String sentence =
        analysis.totals().unselectedFlows() > 0
            ? "No flow of the capture was selected."
            : "There is no TCP data to analyze.";
    return new Headline(sentence, "", null, null);
  }

  /** An upload may be quick and its short answer slow. */
  private static FlowResult slowerDirection(List<FlowResult> flows) {
    FlowResult leading = flows.get(0);
    Diagnosis own = leading.diagnosis();
    long cost = own.isIdle() ? own.lost() : own.budget().nanos(own.chief());
    for (FlowResult other : flows) {
      if (isOpposite(leading.flow(), other.flow())
          && other.diagnosis().hasTrouble()
          && other.diagnosis().lost() > Math.max(cost, 2 * own.lost())) {
        return other;
      }
    }
    return leading;
  }

  /** The flow of another connection that lost most time, if it lost more than this one. */
  public static @Nullable FlowResult mostTroubled(List<FlowResult> flows, FlowResult beside) {
    FlowResult worst = null;
    long most = Math.max(NOTABLE, 2 * beside.diagnosis().lost());
    for (FlowResult other : flows) {
      Diagnosis diagnosis = other.diagnosis();
      if (diagnosis.lost() > most
          && diagnosis.hasTrouble()
          && diagnosis.chief() != Limit.UNKNOWN
          && !isOpposite(beside.flow(), other.flow())) {
        worst = other;
        most = diagnosis.lost();
      }
    }
    return worst;
  }

  private static boolean isOpposite(Flow one, Flow other) {
    return one.source().equals(other.destination())
        && one.destination().equals(other.source())
        && one.life().first() == other.life().first();
  }

  /** The reset of the leading flow, unless its program went on, as a speed test's control does. */
  private static @Nullable Event cutShortBy(Analysis analysis) {
    Flow leading = analysis.listed().get(0).flow();
    for (Event reset : analysis.totals().events().longest(Event.Kind.RESET)) {
      if (reset.flow() == leading.number()) {
        boolean wentOn =
            analysis.listed().stream()
                .map(FlowResult::flow)
                .anyMatch(other -> wentOnAfter(other, leading, reset));
        return wentOn ? null : reset;
      }
    }
    return null;
  }

  private static boolean wentOnAfter(Flow other, Flow cut, Event reset) {
    return ParallelStreams.joinsSameHosts(other, cut)
        && other.life().first() < cut.life().first()
        && other.life().last() > reset.time() - NOTABLE;
  }
}
