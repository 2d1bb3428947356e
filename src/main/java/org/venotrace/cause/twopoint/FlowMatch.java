package org.venotrace.cause.twopoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.twopoint.Sighting.Outcome;
import org.venotrace.cause.twopoint.delay.DelaySamples;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;

/**
 * Looks up a flow's transmissions at the second capture point, as TCPsuite does (Fu and Liew 2003,
 * section III-A).
 *
 * <p>Each sighting there belongs to one transmission of its data. A TCP timestamp or an IP
 * identification says which; failing those, the time does, measured from the delivered copy of the
 * same data. So the two clocks may differ and drift as they like.
 */
final class FlowMatch {
  /** A host answers sooner than this, and a radio link cannot. */
  private static final double HOST_DELAY = 250e3;

  /** The transmissions of the data that begins at a byte, and what was seen of each. */
  record Copies(long seq, List<Integer> rows, List<Sighting> sightings) {}

  private final Passage passage;
  private final long shift;
  private long delivered;
  private long deliveredButMissing;

  /** The shift turns the flow's relative sequence numbers into those of the passage. */
  FlowMatch(Passage passage, long shift) {
    this.passage = passage;
    this.shift = shift;
  }

  /** Notes that the flow is counted in the first capture. */
  void claim() {
    passage.claim();
  }

  /** How much of it only the second capture has, if the first one's data ends at this byte. */
  long bytesOutside(long end) {
    return Math.max(0, shift) + Math.max(0, passage.high() - end - shift);
  }

  boolean covers(long seq) {
    return passage.covers(seq + shift);
  }

  DelaySamples delaySamples() {
    return new DelaySamples(passage.times(), shift);
  }

  /** The typical wait in queues beyond the second point, in nanoseconds; NaN without ACKs. */
  double waitBeyond() {
    return passage.times().waitBeyond();
  }

  boolean isInTheAir() {
    return passage.isInTheAir();
  }

  /** Whether ACKs follow data there at once, and far sooner than the path's round trip. */
  boolean isAtReceiver(Flow flow) {
    double beyond = passage.times().leastBeyond();
    return !isInTheAir()
        && beyond < HOST_DELAY
        && (flow.baseRtt() == Flow.UNKNOWN || 2 * beyond < flow.baseRtt());
  }

  /** The share of delivered packets that the second capture missed, never quite 0. */
  double missRate() {
    return (deliveredButMissing + 0.01) / (delivered + 100);
  }

  void addOwnVerdict(Verdict verdict) {
    passage.addOwnVerdict(verdict.loss().seq() + shift, verdict);
  }

  /** What the second capture by itself says of the losses of this byte, in their order. */
  List<Verdict> ownVerdicts(long seq) {
    return passage.ownVerdicts(seq + shift);
  }

  /**
   * A sighting for each loss of a stretch.
   *
   * @param dropped each loss's chance of being a queue's, by other evidence, which breaks ties
   */
  Sighting[] ofLosses(Trace trace, IntToDoubleFunction dropped) {
    List<Loss> losses = trace.losses();
    int[] lossRows = losses.stream().mapToInt(Loss::row).toArray();
    Sighting[] sightings = new Sighting[losses.size()];
    Arrays.fill(sightings, Sighting.NOT_COVERED);
    IntToDoubleFunction ofRow = row -> dropped.applyAsDouble(Arrays.binarySearch(lossRows, row));
    for (Copies copies : lookUp(trace, losses.stream().mapToLong(Loss::seq), ofRow)) {
      for (int i = 0; i < copies.rows().size(); i++) {
        int loss = Arrays.binarySearch(lossRows, copies.rows().get(i));
        if (loss >= 0 && losses.get(loss).seq() == copies.seq()) {
          sightings[loss] = copies.sightings().get(i);
        }
      }
    }
    return sightings;
  }

  /** For each of these bytes that the second capture covers. Call it once for a stretch. */
  List<Copies> lookUp(Trace trace, LongStream bytes, IntToDoubleFunction droppedByRow) {
    Set<Integer> lostRows = new HashSet<>();
    trace.losses().forEach(loss -> lostRows.add(loss.row()));
    List<Copies> found = new ArrayList<>();
    transmissionsOf(trace, bytes.sorted().distinct().toArray())
        .forEach(
            (seq, rows) -> {
              if (covers(seq)) {
                found.add(new Copies(seq, rows, sight(trace, seq, rows, lostRows, droppedByRow)));
              }
            });
    return found;
  }

  private List<Sighting> sight(
      Trace trace, long seq, List<Integer> rows, Set<Integer> lost, IntToDoubleFunction dropped) {
    Passage.@Nullable Latecomer[] late =
        assignLatecomers(trace, rows, passage.latecomersAt(seq + shift));
    Passage.Hole hole = passage.holeAt(seq + shift);
    int inOrder = hole == null ? whichCameInOrder(trace, rows, late, lost, dropped) : -1;
    List<Sighting> sightings = new ArrayList<>(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      Passage.Latecomer own = late[i];
      long frame = hole != null && i == 0 ? hole.frame() : 0;
      sightings.add(
          own != null
              ? new Sighting(Outcome.PASSED, own.frame(), own.need())
              : new Sighting(
                  i == inOrder ? Outcome.PASSED : Outcome.MISSING, frame, AckWatch.Need.NOT_KNOWN));
    }
    return sightings;
  }

  /** Finds the rows that hold each of these bytes, and counts the capture's misses. */
  private Map<Long, List<Integer>> transmissionsOf(Trace trace, long[] bytes) {
    Map<Long, List<Integer>> transmissions = new TreeMap<>();
    for (int row = 0; row < trace.size(); row++) {
      long seq = trace.seq(row);
      if (trace.fate(row) == Fate.OVERTAKEN) {
        continue;
      }
      int at = Arrays.binarySearch(bytes, seq);
      for (at = at < 0 ? -at - 1 : at; at < bytes.length; at++) {
        if (bytes[at] >= seq + trace.length(row)) {
          break;
        }
        transmissions.computeIfAbsent(bytes[at], key -> new ArrayList<>(2)).add(row);
      }
      if (trace.fate(row) == Fate.DELIVERED && covers(seq)) {
        delivered++;
        if (passage.holeAt(seq + shift) != null && passage.latecomersAt(seq + shift).isEmpty()) {
          deliveredButMissing++;
        }
      }
    }
    return transmissions;
  }

  /** For each transmission, its latecomer or null. */
  private static Passage.@Nullable Latecomer[] assignLatecomers(
      Trace trace, List<Integer> rows, List<Passage.Latecomer> latecomers) {
    Passage.@Nullable Latecomer[] assigned = new Passage.Latecomer[rows.size()];
    int lastRow = rows.get(rows.size() - 1);
    if (latecomers.isEmpty()) {
      return assigned;
    }
    boolean timestampsDiffer = trace.timestamp(rows.get(0)) != trace.timestamp(lastRow);
    boolean idsDiffer = trace.ipId(rows.get(0)) != trace.ipId(lastRow);
    long offset = latecomers.get(latecomers.size() - 1).time() - trace.time(lastRow);
    for (int i = latecomers.size() - 1; i >= 0; i--) {
      Passage.Latecomer latecomer = latecomers.get(i);
      int best = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < rows.size(); k++) {
        int row = rows.get(k);
        boolean seen = trace.seen(row);
        if (assigned[k] != null
            || (seen && timestampsDiffer && differs(latecomer.timestamp(), trace.timestamp(row)))) {
          continue;
        }
        boolean sameId = seen && idsDiffer && latecomer.ipId() == trace.ipId(row);
        double distance =
            sameId ? -1 : (double) Math.abs(latecomer.time() - offset - trace.time(row));
        if (distance < least) {
          least = distance;
          best = k;
        }
      }
      if (best >= 0
          && (trace.fate(lastRow) != Fate.LOST || identifies(trace, rows.get(best), latecomer))) {
        assigned[best] = latecomer;
      }
    }
    return assigned;
  }

  private static boolean differs(long timestamp, long other) {
    return timestamp != 0 && other != 0 && timestamp != other;
  }

  /** Without a delivered copy in this stretch there is no time to go by. */
  private static boolean identifies(Trace trace, int row, Passage.Latecomer latecomer) {
    return latecomer.timestamp() != 0
        ? latecomer.timestamp() == trace.timestamp(row)
        : latecomer.ipId() > 0 && latecomer.ipId() == trace.ipId(row);
  }

  /**
   * The data left no hole, so one transmission passed before any higher data did: the first, unless
   * all that followed it was dropped too.
   */
  private static int whichCameInOrder(
      Trace trace,
      List<Integer> rows,
      Passage.@Nullable Latecomer[] late,
      Set<Integer> lost,
      IntToDoubleFunction dropped) {
    if (trace.send(rows.get(0)) != Send.FIRST) {
      return -1;
    }
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.size() && late[i] == null; i++) {
      if (!lost.contains(rows.get(i))) {
        return i;
      }
      double chance = dropped.applyAsDouble(rows.get(i));
      if (chance < least) {
        least = chance;
        best = i;
      }
      if (i + 1 < rows.size() && higherDataArrived(trace, rows.get(i), rows.get(i + 1))) {
        break;
      }
    }
    return best;
  }

  private static boolean higherDataArrived(Trace trace, int row, int resend) {
    for (int later = row + 1; later < resend; later++) {
      if (trace.fate(later) == Fate.DELIVERED && trace.seq(later) > trace.seq(row)) {
        return true;
      }
    }
    return false;
  }
}
