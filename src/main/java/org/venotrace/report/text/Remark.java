package org.venotrace.report.text;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.analysis.Agreement;
import org.venotrace.analysis.FlowResult;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Tally;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.diagnosis.Limit;
import org.venotrace.flow.Flow;
import org.venotrace.path.Policer;
import org.venotrace.report.text.answer.CostText;

/** A finding about one flow: a label of a word or two, and its text. */
public record Remark(String label, String text) {
  public static List<Remark> on(FlowResult result) {
    Flow flow = result.flow();
    Diagnosis diagnosis = result.diagnosis();
    List<Remark> remarks = new ArrayList<>();
    Limit chief = diagnosis.chief();
    if (diagnosis.budget().total() > 0) {
      remarks.add(new Remark("Time", CostText.items(diagnosis.budget())));
    }
    String reason = diagnosis.reason(chief);
    remarks.add(
        new Remark("Why", Character.toUpperCase(reason.charAt(0)) + reason.substring(1) + "."));
    remarks.add(new Remark("Try", diagnosis.advice(chief)));
    Policer policer = diagnosis.path().policer();
    if (policer != null && diagnosis.causes().policed() > 0 && chief != Limit.POLICER) {
      remarks.add(new Remark("Policer", policer(diagnosis.path().frameRateBps(flow), policer)));
    }
    remarks.addAll(ViewText.remarks(result));
    if (flow.air().frames() > 0) {
      remarks.add(new Remark("Radio", radio(result)));
    }
    if (flow.counts().retransmissions() > 0) {
      remarks.add(new Remark("Recovery", recovery(flow.counts())));
    }
    // Both speak of queues and chance, and mislead where neither lost the packets.
    boolean ordinary =
        2 * diagnosis.causes().unknown() < diagnosis.causes().total() || chief == Limit.UNKNOWN;
    if (ordinary && diagnosis.causes().total() > 0) {
      remarks.add(new Remark("Veno's rule", veno(result)));
    }
    if (ordinary && !Double.isNaN(result.renoModelBps()) && !diagnosis.isIdle()) {
      remarks.add(new Remark("Equations", equations(result)));
    }
    return remarks;
  }

  private static String policer(double rateBps, Policer policer) {
    return "One on the path passes "
        + Units.rate(rateBps)
        + ", with bursts of "
        + Units.bytes((double) policer.burstBytes())
        + ".";
  }

  private static String radio(FlowResult result) {
    Flow.Air air = result.flow().air();
    return Units.percent(result.retryShare())
        + " of "
        + Units.count(air.frames(), "frame", "frames")
        + " in the air were 802.11 retries, which are not losses."
        + (Double.isNaN(air.signalDbm())
            ? ""
            : " The monitor heard them at " + Units.fixed(air.signalDbm(), 0) + " dBm.");
  }

  private static String recovery(Flow.Counts counts) {
    long spurious = counts.spuriousRetransmissions();
    return Units.count(counts.retransmissions(), "packet was", "packets were")
        + " sent again"
        + (spurious > 0 ? " (" + Units.count(spurious) + " needlessly)" : "")
        + ", after "
        + Units.count(counts.fastRetransmits(), "fast retransmit", "fast retransmits")
        + (counts.probes() > 0 ? ", " + Units.count(counts.probes(), "probe", "probes") : "")
        + " and "
        + Units.count(counts.timeouts(), "timeout", "timeouts")
        + ".";
  }

  private static String veno(FlowResult result) {
    Tally veno = result.diagnosis().venoCauses();
    if (veno.unknown() == veno.total()) {
      return "It gives no verdict: the capture does not show the sender's backlog.";
    }
    Agreement agreement = result.agreement();
    long same =
        agreement.count(Cause.RANDOM, Cause.RANDOM)
            + agreement.count(Cause.CONGESTIVE, Cause.CONGESTIVE);
    return "From the backlog alone it calls "
        + Units.count(veno.congestive(), "loss", "losses")
        + " congestive and "
        + Units.count(veno.random())
        + " random; that matches the cause found for "
        + Units.count(same)
        + " of "
        + Units.count(veno.total())
        + ".";
  }

  private static String equations(FlowResult result) {
    return "For this loss rate and round trip, the throughput equations predict "
        + Units.rate(result.renoModelBps())
        + " for Reno"
        + (Double.isNaN(result.venoModelBps())
            ? ""
            : " and " + Units.rate(result.venoModelBps()) + " for Veno")
        + ".";
  }
}
