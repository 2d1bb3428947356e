package org.venotrace.analysis;

import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Fault;
import org.venotrace.cause.Tally;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.twopoint.Comparison;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.flow.Flow;

/** Counts over all selected flows. */
public final class Totals {
  private final Agreement agreement = new Agreement();
  private final Events events = new Events();
  private final long[] faults = new long[Fault.values().length];
  private final SideCounts sides = new SideCounts();
  private long flows;
  private long lossyFlows;
  private long unselectedFlows;
  private long bytes;
  private long transmissions;
  private long retransmissions;
  private long spuriousRetransmissions;
  private Tally causes = Tally.NONE;
  private Tally venoCauses = Tally.NONE;
  private @Nullable Comparison comparison;

  Totals() {}

  void add(Flow flow, Verdict verdict) {
    sides.add(flow, verdict.loss());
    agreement.add(verdict);
    if (verdict.cause() == Cause.UNKNOWN) {
      faults[verdict.fault().ordinal()]++;
    }
  }

  void add(FlowResult result) {
    Flow.Counts counts = result.flow().counts();
    Diagnosis diagnosis = result.diagnosis();
    flows++;
    bytes += counts.uniqueBytes();
    transmissions += FlowResult.transmissions(result.flow());
    retransmissions += counts.retransmissions();
    spuriousRetransmissions += counts.spuriousRetransmissions();
    if (diagnosis.causes().total() > 0) {
      lossyFlows++;
      causes = causes.plus(diagnosis.causes());
      venoCauses = venoCauses.plus(diagnosis.venoCauses());
    }
    Comparison more = diagnosis.comparison();
    if (more != null) {
      comparison = comparison == null ? more : comparison.plus(more);
    }
  }

  void addUnselected() {
    unselectedFlows++;
  }

  public long flows() {
    return flows;
  }

  public long lossyFlows() {
    return lossyFlows;
  }

  /** Flows that the selection left out of every other count. */
  public long unselectedFlows() {
    return unselectedFlows;
  }

  public long bytes() {
    return bytes;
  }

  /** Wire-size data segments that were sent, resends included. */
  public long transmissions() {
    return transmissions;
  }

  public long retransmissions() {
    return retransmissions;
  }

  public long spuriousRetransmissions() {
    return spuriousRetransmissions;
  }

  public Tally causes() {
    return causes;
  }

  public Tally venoCauses() {
    return venoCauses;
  }

  /** Of the losses whose cause is unknown, those that the capture shows to be this fault's. */
  public long blamedOn(Fault fault) {
    return faults[fault.ordinal()];
  }

  public Events events() {
    return events;
  }

  public SideCounts sides() {
    return sides;
  }

  public Agreement agreement() {
    return agreement;
  }

  /** Null unless a second capture holds some of the flows. */
  public @Nullable Comparison comparison() {
    return comparison;
  }
}
