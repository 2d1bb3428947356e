package org.venotrace.analysis;

import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.timeline.WholeRoundTrip;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.twopoint.BetweenPoints;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.flow.Detection;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Vantage;
import org.venotrace.model.Gamma;
import org.venotrace.model.ThroughputModel;

/** Sums over the stretches of one flow, from which its result is made. */
final class Measures {
  /** Linux's least retransmission timeout, in seconds. */
  private static final double LEAST_TIMEOUT = 0.2;

  private final WholeRoundTrip roundTrips = new WholeRoundTrip();
  private Agreement agreement = Agreement.NONE;
  private double rttSum;
  private long rttSamples;
  private int largestReceiveWindow;
  private int episode;
  private long randomCuts;
  private long congestiveCuts;

  void add(Stretch stretch) {
    Trace trace = stretch.trace();
    Vantage vantage = stretch.flow().vantage();
    for (int row = 0; row < trace.size(); row++) {
      long rtt = roundTrips.at(vantage, trace, row);
      if (rtt != Flow.UNKNOWN) {
        rttSum += (double) rtt;
        rttSamples++;
      }
    }
    for (Verdict verdict : stretch.findings().verdicts()) {
      agreement = agreement == Agreement.NONE ? new Agreement() : agreement;
      agreement.add(verdict);
      Loss loss = verdict.loss();
      largestReceiveWindow = Math.max(largestReceiveWindow, trace.receiveWindow(loss.row()));
      if (loss.episode() > episode && loss.detectedBy() != Detection.TIMEOUT) {
        randomCuts += verdict.venoCause() == Cause.RANDOM ? 1 : 0;
        congestiveCuts += verdict.venoCause() == Cause.CONGESTIVE ? 1 : 0;
      }
      episode = Math.max(episode, loss.episode());
    }
  }

  FlowResult result(Flow flow, Diagnosis diagnosis, @Nullable BetweenPoints between) {
    double rtt = rttSum / rttSamples / 1e9;
    Flow.Counts counts = flow.counts();
    double transmissions = (double) FlowResult.transmissions(flow);
    double indications = (counts.fastRetransmits() + counts.timeouts()) / transmissions;
    if (!(indications > 0 && indications < 1 && rtt > 0)) {
      return new FlowResult(flow, diagnosis, agreement, rtt, Double.NaN, Double.NaN, between);
    }
    double segmentBytes = Math.max(1, flow.setup().segmentBytes());
    ThroughputModel model =
        new ThroughputModel(
            indications,
            rtt,
            Math.max(LEAST_TIMEOUT, 2 * rtt),
            Math.max(1, Math.min(2, transmissions / counts.acks())),
            largestReceiveWindow > 0
                ? largestReceiveWindow / segmentBytes
                : Double.POSITIVE_INFINITY);
    double gamma = Gamma.measured(randomCuts, congestiveCuts);
    return new FlowResult(
        flow,
        diagnosis,
        agreement,
        rtt,
        model.full(Gamma.RENO) * segmentBytes * Byte.SIZE,
        Double.isNaN(gamma) ? Double.NaN : model.full(gamma) * segmentBytes * Byte.SIZE,
        between);
  }
}
