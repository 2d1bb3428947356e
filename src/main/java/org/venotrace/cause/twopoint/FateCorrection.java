package org.venotrace.cause.twopoint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Revision;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;

/**
 * Settles which transmissions arrived, by a capture further along the path. ACKs alone cannot show
 * a needless resend that was lost, and without SACK they leave open which copy got through.
 */
final class FateCorrection {
  /** A capture that misses more than this cannot show that a packet was lost. */
  private static final double MOST_MISSED = 1e-3;

  private final FlowMatch match;
  private final Trace trace;
  private final boolean atReceiver;
  private final Revision revision;

  /** Whether some data passed the point and still did not reach the receiver's TCP. */
  private boolean discards;

  private FateCorrection(FlowMatch match, Flow flow, Trace trace) {
    this.match = match;
    this.trace = trace;
    atReceiver = match.isAtReceiver(flow);
    revision = new Revision(trace);
  }

  static Revision of(FlowMatch match, Flow flow, Trace trace) {
    FateCorrection correction = new FateCorrection(match, flow, trace);
    LongStream.Builder resent = LongStream.builder();
    // For each row, the highest byte sent by then.
    long[] sent = new long[trace.size()];
    for (int row = 0; row < trace.size(); row++) {
      sent[row] = Math.max(row == 0 ? 0 : sent[row - 1], trace.seq(row) + trace.length(row));
      if (trace.send(row) != Send.FIRST) {
        resent.add(trace.seq(row));
      }
    }
    List<FlowMatch.Copies> whole =
        match.lookUp(trace, resent.build(), row -> 0.5).stream()
            .filter(correction::isWhole)
            .toList();
    correction.discards = whole.stream().anyMatch(FateCorrection::wasDiscarded);
    whole.forEach(copies -> correction.correct(copies, sent));
    return correction.revision;
  }

  /** Whether the stretch has all copies, each cut alike, and the second capture one of them. */
  private boolean isWhole(FlowMatch.Copies copies) {
    List<Integer> rows = copies.rows();
    return trace.send(rows.get(0)) == Send.FIRST
        && rows.stream().allMatch(row -> trace.seq(row) == copies.seq() && trace.seen(row))
        && copies.sightings().stream().anyMatch(Sighting::passed);
  }

  private static boolean wasDiscarded(FlowMatch.Copies copies) {
    return copies.sightings().stream()
        .filter(Sighting::passed)
        .skip(1)
        .anyMatch(again -> again.need() == AckWatch.Need.LACKED_IT);
  }

  private void correct(FlowMatch.Copies copies, long[] sent) {
    List<Integer> rows = copies.rows();
    boolean complete = match.missRate() <= MOST_MISSED;
    Fate[] fates = new Fate[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.get(i);
      fates[i] = trace.fate(row);
      if (copies.sightings().get(i).passed()) {
        fates[i] = fateOfPassed(copies, i);
      } else if (complete && match.covers(sent[row])) {
        // Later data passed, so the capture was still running.
        fates[i] = Fate.LOST;
      }
    }
    if (Arrays.asList(fates).contains(Fate.DELIVERED)) {
      revision.settle(rows, fates);
    }
  }

  private Fate fateOfPassed(FlowMatch.Copies copies, int copy) {
    int row = copies.rows().get(copy);
    List<Sighting> sightings = copies.sightings();
    AckWatch.Need next =
        sightings.stream()
            .skip(copy + 1)
            .filter(Sighting::passed)
            .map(Sighting::need)
            .findFirst()
            .orElse(AckWatch.Need.NOT_KNOWN);
    if (atReceiver && next == AckWatch.Need.LACKED_IT) {
      revision.discard(row);
      return trace.fate(row);
    }
    boolean firstToPass = sightings.stream().limit(copy).noneMatch(Sighting::passed);
    return (atReceiver && !discards) || (firstToPass && next == AckWatch.Need.HAD_IT)
        ? Fate.DELIVERED
        : trace.fate(row);
  }
}
