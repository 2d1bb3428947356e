package org.venotrace.replay.world;

import java.util.List;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.PathValue;

/** All the worlds that one fitted path allows. Used from several threads at once. */
public interface WorldFamily {
  /** One of them. A seed gives the same world each time, but for what the changes name. */
  World draw(long seed, PathChanges changes);

  /** The path for a reader, given the seeds of the worlds whose replays fit the capture best. */
  List<PathValue> describe(List<Long> kept, PathChanges changes);

  /** About how many packets of other traffic a run simulates for each of the flow's own. */
  default double othersPerPacket() {
    return 0;
  }

  /** By what share a replay may be off even in the right world; it widens every range. */
  double modelError();

  /** How many times as far as on a wire a right replay's course may lie from the recording's. */
  default double unevenness() {
    return 1;
  }

  /** Whether sends that no ACK set off are known to be the host's own link's doing, not pacing. */
  default boolean holdsSenderBack() {
    return false;
  }

  /** Why even a close replay deserves only fair trust, as a sentence; empty if it deserves more. */
  String doubt();

  /** Sentences on what the worlds leave out. */
  List<String> notes();
}
