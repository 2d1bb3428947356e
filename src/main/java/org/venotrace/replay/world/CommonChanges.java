package org.venotrace.replay.world;

import static org.venotrace.replay.PathValue.Basis.CHANGED;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.path.Policer;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.PathValue;
import org.venotrace.sim.queue.Discipline;

/** The user's changes that every kind of world makes and lists alike. */
public final class CommonChanges {
  /** A policer that the user adds holds this much of its rate, and at least ten packets. */
  private static final double ADDED_BURST_SECONDS = 0.1;

  private CommonChanges() {}

  public static Policer addedPolicer(double mbps, int packetBytes) {
    double burst = Math.max(10.0 * packetBytes, ADDED_BURST_SECONDS * mbps * 1e6 / Byte.SIZE);
    return new Policer(mbps * 1e6, (long) burst);
  }

  /** The rows for a changed kind of queue, and for ECN. */
  public static List<PathValue> queueSettings(
      PathChanges changes, Discipline fitted, boolean recordedEcn) {
    List<PathValue> values = new ArrayList<>();
    Discipline asked = changes.queue();
    if (asked != null) {
      values.add(
          flag("active_queue", "active queue", asked != Discipline.DROP_TAIL)
              .as(CHANGED, asked.label() + "; was " + fitted.label()));
    }
    Boolean ecn = changes.ecn();
    if (ecn != null) {
      values.add(
          flag("ecn", "ECN", ecn)
              .as(CHANGED, recordedEcn ? "marks were seen" : "no marks were seen"));
    } else if (recordedEcn) {
      values.add(flag("ecn", "ECN", true).remarking("the queue marks in place of dropping"));
    }
    return values;
  }

  public static PathValue flag(String key, String label, boolean on) {
    return PathValue.measured(key, label, on ? 1 : 0, PathValue.Unit.FLAG);
  }
}
