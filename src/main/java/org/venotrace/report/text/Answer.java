package org.venotrace.report.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.Events;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Replays;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.diagnosis.Limit;
import org.venotrace.flow.Vantage;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.text.answer.CostText;
import org.venotrace.report.text.answer.EventText;
import org.venotrace.report.text.answer.Headline;
import org.venotrace.report.text.answer.LossText;
import org.venotrace.report.text.answer.ParallelStreams;
import org.venotrace.report.text.answer.PathText;

/** The answer in plain words, as the terminal, the JSON and the report's page all give it. */
public final class Answer {
  /** Less goes in one flight, and has no speed to speak of. */
  private static final long LEAST_FOR_A_RATE = 15_000;

  private Answer() {}

  /**
   * What cost most and whose it is; then the leading flow's speed, its path, the losses, what else
   * happened, and what another sender would achieve.
   */
  public static List<String> sentences(Analysis analysis, Replays replays) {
    Headline headline = Headline.of(analysis);
    List<String> sentences = new ArrayList<>();
    sentences.add(RangeText.within(analysis.input().reading().range(), headline.sentence()));
    FlowResult told = headline.flow();
    Events events = analysis.totals().events();
    if (told != null) {
      sentences.addAll(
          headline.advice().isEmpty() ? List.of() : CostText.further(told.diagnosis()));
      add(sentences, EventText.rhythm(events, told));
    }
    StationText station = StationText.of(analysis);
    if (station != null) {
      sentences.addAll(station.findings());
    }
    if (analysis.listed().isEmpty()) {
      sentences.addAll(EventText.connections(events, headline));
      return sentences;
    }
    FlowResult leading = analysis.listed().get(0);
    sentences.add(leadingSpeed(analysis));
    add(sentences, PathText.of(leading.diagnosis()));
    add(sentences, PathText.bloat(leading.diagnosis()));
    sentences.add(LossText.of(analysis));
    add(sentences, SideText.of(analysis.totals().sides()));
    add(sentences, ViewText.queues(leading));
    add(sentences, elsewhere(analysis, told != null ? told : leading));
    sentences.addAll(EventText.connections(events, headline));
    WhatIf whatIf = replays.of(leading.flow());
    if (whatIf != null && isUpToTheSender(leading.diagnosis())) {
      sentences.add(Gain.of(whatIf));
    }
    return sentences;
  }

  /** What to try against what the answer opens with; empty if there is nothing to mend. */
  public static String advice(Analysis analysis) {
    return Headline.of(analysis).advice();
  }

  private static void add(List<String> sentences, @Nullable String sentence) {
    if (sentence != null) {
      sentences.add(sentence);
    }
  }

  private static String leadingSpeed(Analysis analysis) {
    FlowResult leading = analysis.listed().get(0);
    ParallelStreams streams = ParallelStreams.of(analysis.listed());
    if (streams.flows().size() > 1) {
      return streams.carried() + limited(leading);
    }
    return speed(
        analysis.totals().flows() == 1
            ? "The flow"
            : "Flow " + leading.flow().number() + ", which matters most,",
        leading);
  }

  private static @Nullable String elsewhere(Analysis analysis, FlowResult told) {
    FlowResult other = Headline.mostTroubled(analysis.listed(), told);
    if (other == null) {
      return null;
    }
    String cost = CostText.chief(other.diagnosis());
    return "In flow "
        + other.flow().number()
        + ", "
        + Character.toLowerCase(cost.charAt(0))
        + cost.substring(1);
  }

  /** Whether congestion control has a say in much of the flow's time. */
  private static boolean isUpToTheSender(Diagnosis diagnosis) {
    return switch (diagnosis.chief()) {
      case HANDSHAKE, DELAYED_ACK, REQUEST_RESPONSE, PATH_MTU, BROKEN_SACK -> false;
      case APPLICATION, OUTAGE, RECEIVE_WINDOW ->
          diagnosis.causes().total() > diagnosis.causes().unknown();
      default -> true;
    };
  }

  public static String speed(String subject, FlowResult result) {
    double goodput = result.flow().goodputBps();
    return subject
        + " carried "
        + Units.bytes((double) result.flow().counts().uniqueBytes())
        + (goodput > 0 && result.flow().counts().uniqueBytes() >= LEAST_FOR_A_RATE
            ? " at " + Units.rate(goodput)
            : "")
        + limited(result);
  }

  private static String limited(FlowResult result) {
    Limit limit = result.diagnosis().limit();
    return limit == Limit.UNKNOWN
        ? "; the capture does not show what limited it."
        : ", limited by " + limit.label() + ".";
  }

  public static String place(Vantage vantage) {
    return switch (vantage) {
      case SENDER -> "captured at the sender";
      case RECEIVER -> "captured at the receiver";
      case MIDDLE -> "captured in the middle of the path";
      case AIR -> "captured in the air";
    };
  }

  /** "a", "a and b", "a, b and c". */
  public static String listed(List<String> parts) {
    int last = parts.size() - 1;
    return last == 0
        ? parts.get(0)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }
}
