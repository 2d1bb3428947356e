package org.venotrace.report.text.answer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Totals;
import org.venotrace.cause.Fault;
import org.venotrace.cause.Tally;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.path.QueueKind;
import org.venotrace.report.text.Answer;
import org.venotrace.report.text.Units;

/** What was lost and why, and how sure that is. */
public final class LossText {
  private record Part(long count, String how) {}

  private LossText() {}

  public static String of(Analysis analysis) {
    Totals totals = analysis.totals();
    long lost = totals.causes().total();
    String packets = Units.count(totals.transmissions(), "data packet", "data packets");
    String where = totals.flows() == 1 ? "" : " in " + Units.count(totals.flows()) + " flows";
    if (lost == 0) {
      return totals.transmissions() == 1
          ? "There is one data packet, and no sign that it was lost."
          : "No loss was found among the " + packets + where + ".";
    }
    List<String> parts = new ArrayList<>();
    for (Part part : parts(analysis)) {
      if (part.count > 0) {
        String number = part.count < lost ? Units.count(part.count) + " " : lost > 1 ? "all " : "";
        parts.add(number + part.how);
      }
    }
    return Units.count(lost)
        + " of "
        + packets
        + where
        + (lost == 1 ? " was" : " were")
        + " lost ("
        + Units.percent((double) lost / (double) totals.transmissions())
        + "): "
        + Answer.listed(parts)
        + confidence(totals);
  }

  private static List<Part> parts(Analysis analysis) {
    Totals totals = analysis.totals();
    Tally causes = totals.causes();
    long onRadio = 0;
    long managed = 0;
    for (FlowResult result : analysis.listed()) {
      Diagnosis diagnosis = result.diagnosis();
      onRadio += diagnosis.path().radio() ? diagnosis.causes().random() : 0;
      managed +=
          diagnosis.path().queue().kind() == QueueKind.ACTIVE ? diagnosis.causes().congestive() : 0;
    }
    List<Part> parts = new ArrayList<>();
    parts.add(
        new Part(causes.random(), onRadio == causes.random() ? "on the radio link" : "at random"));
    parts.add(
        new Part(
            causes.congestive(),
            managed == causes.congestive() ? "in a managed queue" : "in a full queue"));
    parts.add(new Part(causes.policed(), "at a policer"));
    parts.add(new Part(totals.blamedOn(Fault.OUTAGE), "while nothing got through"));
    parts.add(
        new Part(
            totals.blamedOn(Fault.TOO_LARGE) + totals.blamedOn(Fault.OFFLOADED), "for their size"));
    parts.add(new Part(totals.blamedOn(Fault.PAST_WINDOW), "past the receiver's window"));
    parts.add(new Part(totals.blamedOn(Fault.IN_RECEIVER), "inside the receiver"));
    parts.sort(Comparator.comparingLong(Part::count).reversed());
    parts.add(new Part(totals.blamedOn(Fault.NONE), "for a cause that the capture does not show"));
    return parts;
  }

  /** No verdict is certain, so it never rounds up to 100%. */
  private static String confidence(Totals totals) {
    double confidence = totals.agreement().meanConfidence();
    if (Double.isNaN(confidence)) {
      return ".";
    }
    return ", with "
        + Units.percent(Math.min(confidence, 0.99))
        + " confidence"
        + (totals.causes().unknown() == 0 ? "." : " where the cause was inferred.");
  }
}
