package org.venotrace.cause.twopoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Judgements;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;
import org.venotrace.path.Phrase;

/**
 * Looks up a flow's lost transmissions at the second capture point, as TCPsuite does (Fu and Liew
 * 2003, section III-A).
 *
 * <p>Each sighting there belongs to one transmission of its data. A TCP timestamp or an IP
 * identification says which; failing those, the time does, measured from the delivered copy of the
 * same data. So the two clocks may differ and drift as they like.
 */
public final class Crosscheck {
  /** What the second point says of a lost transmission. */
  public enum Outcome {
    PASSED,
    MISSING,
    NOT_COVERED
  }

  /**
   * What the second capture showed of a lost transmission.
   *
   * @param frame in the second capture: the packet's own or the one after its hole; 0 if not kept
   */
  public record Sighting(Outcome outcome, long frame) {}

  private static final Sighting NOT_COVERED = new Sighting(Outcome.NOT_COVERED, 0);

  /** So many sure queue drops, all of which passed the second point, put it before the queue. */
  private static final int LEAST_DROPS_AFTER = 4;

  private static final double SURE = 0.95;

  private final Passage passage;
  private final long shift;
  private long missing;
  private long dropsAfter;
  private long delivered;
  private long deliveredButMissing;

  /** The shift turns the flow's relative sequence numbers into those of the passage. */
  Crosscheck(Passage passage, long shift) {
    this.passage = passage;
    this.shift = shift;
  }

  /** The share of delivered packets that the second capture missed, never quite 0. */
  private double missRate() {
    return (deliveredButMissing + 0.01) / (delivered + 100);
  }

  /** Replaces the verdicts that the second point decides, and returns a sighting for each loss. */
  public Sighting[] revise(Trace trace, Judgements judgements) {
    double[] dropped = new double[trace.losses().size()];
    Arrays.setAll(dropped, judgements::dropped);
    Sighting[] sightings = lookUp(trace, dropped);
    for (int loss = 0; loss < sightings.length; loss++) {
      missing += sightings[loss].outcome() == Outcome.MISSING ? 1 : 0;
      dropsAfter += sightings[loss].outcome() == Outcome.PASSED && dropped[loss] > SURE ? 1 : 0;
    }
    boolean beforeQueue = missing == 0 && dropsAfter >= LEAST_DROPS_AFTER;
    for (int loss = 0; loss < sightings.length; loss++) {
      long frame = sightings[loss].frame();
      if (beforeQueue) {
        sightings[loss] = NOT_COVERED;
        judgements.prefix(loss, "the second point lies before the queue");
      } else if (sightings[loss].outcome() == Outcome.PASSED) {
        String reason = "seen at the second point";
        judgements.set(
            loss, Cause.RANDOM, 1, frame > 0 ? reason + " as its frame " + frame : reason);
      } else if (sightings[loss].outcome() == Outcome.MISSING) {
        reviseMissing(judgements, loss, frame);
      }
    }
    return sightings;
  }

  /** It was dropped before the second point, unless the capture there missed it. */
  private void reviseMissing(Judgements judgements, int loss, long frame) {
    double dropped = Math.max(0.2, judgements.dropped(loss));
    double confidence = dropped / (dropped + (1 - dropped) * missRate());
    Phrase words = new Phrase().add("missing at the second point");
    if (frame > 0) {
      words.add(" before its frame ").add(frame);
    }
    if (judgements.causes[loss] == Cause.POLICED) {
      words.add("; ").add(judgements.evidence[loss]);
      judgements.set(loss, Cause.POLICED, judgements.confidences[loss], words.toString());
    } else if (confidence > 0.5) {
      judgements.set(loss, Cause.CONGESTIVE, confidence, words.toString());
    }
  }

  /** Each loss's chance of being congestive, by other evidence, breaks ties. */
  private Sighting[] lookUp(Trace trace, double[] congestive) {
    List<Loss> losses = trace.losses();
    Map<Long, List<Integer>> transmissions = transmissionsOfLostData(trace);
    int[] lossRows = new int[losses.size()];
    Arrays.setAll(lossRows, i -> losses.get(i).row());
    Sighting[] sightings = new Sighting[losses.size()];
    Arrays.fill(sightings, NOT_COVERED);
    for (Map.Entry<Long, List<Integer>> entry : transmissions.entrySet()) {
      long seq = entry.getKey();
      List<Integer> rows = entry.getValue();
      if (!passage.covers(seq + shift)) {
        continue;
      }
      long[] frames = assignLatecomers(trace, rows, passage.latecomersAt(seq + shift));
      Passage.Hole hole = passage.holeAt(seq + shift);
      int inOrder = hole == null ? whichCameInOrder(trace, rows, frames, lossRows, congestive) : -1;
      for (int i = 0; i < rows.size(); i++) {
        int loss = Arrays.binarySearch(lossRows, rows.get(i));
        if (loss >= 0 && losses.get(loss).seq() == seq) {
          sightings[loss] =
              frames[i] > 0 || i == inOrder
                  ? new Sighting(Outcome.PASSED, frames[i])
                  : new Sighting(Outcome.MISSING, hole != null && i == 0 ? hole.frame() : 0);
        }
      }
    }
    return sightings;
  }

  /** Finds the rows that hold the first byte of each loss, and counts the capture's misses. */
  private Map<Long, List<Integer>> transmissionsOfLostData(Trace trace) {
    long[] lost = trace.losses().stream().mapToLong(Loss::seq).sorted().distinct().toArray();
    Map<Long, List<Integer>> transmissions = new HashMap<>();
    for (int row = 0; row < trace.size(); row++) {
      long seq = trace.seq(row);
      if (trace.fate(row) == Fate.OVERTAKEN) {
        continue;
      }
      int at = Arrays.binarySearch(lost, seq);
      for (at = at < 0 ? -at - 1 : at; at < lost.length; at++) {
        if (lost[at] >= seq + trace.length(row)) {
          break;
        }
        transmissions.computeIfAbsent(lost[at], key -> new ArrayList<>(2)).add(row);
      }
      if (trace.fate(row) == Fate.DELIVERED && passage.covers(seq + shift)) {
        delivered++;
        if (passage.holeAt(seq + shift) != null && passage.latecomersAt(seq + shift).isEmpty()) {
          deliveredButMissing++;
        }
      }
    }
    return transmissions;
  }

  /** For each transmission, the frame of its latecomer or 0. */
  private static long[] assignLatecomers(
      Trace trace, List<Integer> rows, List<Passage.Latecomer> latecomers) {
    long[] frames = new long[rows.size()];
    int lastRow = rows.get(rows.size() - 1);
    if (latecomers.isEmpty()) {
      return frames;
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
        if (frames[k] > 0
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
        frames[best] = latecomer.frame();
      }
    }
    return frames;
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
      Trace trace, List<Integer> rows, long[] frames, int[] lossRows, double[] congestive) {
    if (trace.send(rows.get(0)) != Send.FIRST) {
      return -1;
    }
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.size() && frames[i] == 0; i++) {
      int loss = Arrays.binarySearch(lossRows, rows.get(i));
      if (loss < 0) {
        return i;
      }
      if (congestive[loss] < least) {
        least = congestive[loss];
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
