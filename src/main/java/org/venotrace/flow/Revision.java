package org.venotrace.flow;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.ledger.Rows;

/** Changes the fates of a stretch's transmissions, by what another capture showed of them. */
public final class Revision {
  private final Trace trace;
  private final Rows rows;
  private final TreeMap<Integer, Loss> losses = new TreeMap<>();
  private long moreSpurious;

  /** The stretch must not have been passed on yet: its rows are changed in place. */
  public Revision(Trace trace) {
    this.trace = trace;
    rows = trace.rows();
    trace.losses().forEach(loss -> losses.put(loss.row(), loss));
  }

  /** The flow with these changes to its totals. */
  public static Flow of(Flow flow, long moreLosses, long moreSpurious) {
    if (moreLosses == 0 && moreSpurious == 0) {
      return flow;
    }
    Flow.Counts counts = flow.counts();
    return new Flow(
        flow.number(),
        flow.source(),
        flow.destination(),
        flow.vantage(),
        flow.initialSequence(),
        flow.start(),
        flow.end(),
        flow.baseRtt(),
        flow.setup(),
        new Flow.Counts(
            counts.dataSegments(),
            counts.uniqueBytes(),
            counts.acknowledgedBytes(),
            counts.retransmissions(),
            counts.spuriousRetransmissions() + moreSpurious,
            counts.fastRetransmits(),
            counts.timeouts(),
            counts.probes(),
            counts.losses() + moreLosses,
            counts.reordered(),
            counts.missedSegments(),
            counts.acks(),
            counts.congestionMarks(),
            counts.zeroWindows()),
        flow.air(),
        flow.life());
  }

  /** Gives each transmission of the same data its fate, in the order in which they were sent. */
  public void settle(List<Integer> copies, Fate[] fates) {
    int acknowledged = copies.stream().filter(row -> rows.ackTime(row) >= 0).findFirst().orElse(-1);
    boolean arrived = false;
    for (int i = 0; i < fates.length; i++) {
      int row = copies.get(i);
      if (fates[i] == Fate.DELIVERED && !arrived && acknowledged >= 0 && acknowledged != row) {
        rows.copyAck(acknowledged, row);
        rows.unmark(acknowledged, Rows.TIMED);
      }
      setSpurious(row, arrived);
      arrived |= fates[i] == Fate.DELIVERED;
    }
    for (int i = 0; i < fates.length; i++) {
      setFate(copies.get(i), fates[i]);
    }
  }

  /** If the transmission was lost, it was the receiving host that discarded it. */
  public void discard(int row) {
    losses.computeIfPresent(row, (same, loss) -> lossAt(row, LossSide.HOST, loss));
  }

  public Trace trace() {
    return trace.withLosses(List.copyOf(losses.values()));
  }

  public long moreSpurious() {
    return moreSpurious;
  }

  private void setSpurious(int row, boolean spurious) {
    if (spurious && !trace.spurious(row)) {
      rows.mark(row, Rows.SPURIOUS);
      moreSpurious++;
    } else if (!spurious && trace.spurious(row)) {
      rows.unmark(row, Rows.SPURIOUS);
      moreSpurious--;
    }
  }

  private void setFate(int row, Fate fate) {
    if (fate == trace.fate(row)) {
      return;
    }
    rows.setFate(row, fate);
    if (fate != Fate.LOST) {
      losses.remove(row);
      return;
    }
    rows.unmark(row, Rows.TIMED | Rows.DREW_ACK);
    rows.setAckTime(row, Flow.UNKNOWN);
    // It belongs to the recovery in which it was sent.
    Map.Entry<Integer, Loss> before = losses.floorEntry(row);
    losses.put(row, lossAt(row, LossSide.DOWNSTREAM, before == null ? null : before.getValue()));
  }

  private Loss lossAt(int row, LossSide side, @Nullable Loss like) {
    return new Loss(
        row,
        trace.time(row),
        trace.frame(row),
        trace.seq(row),
        trace.length(row),
        side,
        like != null && like.row() == row ? like.detectedBy() : Detection.HOLE,
        like == null ? 1 : like.episode(),
        like == null ? null : like.sender());
  }
}
