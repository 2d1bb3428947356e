package org.venotrace.flow.transmission;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.flow.Detection;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Loss;
import org.venotrace.flow.LossSide;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;

/** The transmissions that were resent. Hindsight decides which of them were lost. */
final class LossLog {
  private record Suspect(long ordinal, Detection detection, RecoveryTracker.Episode episode) {}

  /** In the order of their rows, which is nearly the order of their resends. */
  private final List<Suspect> suspects = new ArrayList<>();

  private long firstOrdinal;

  /** How many of the flow's rows were handed over. */
  long firstOrdinal() {
    return firstOrdinal;
  }

  /** A later suspicion of the same row replaces the earlier one. */
  void suspect(int row, Detection detection, RecoveryTracker.Episode episode) {
    Suspect suspect = new Suspect(firstOrdinal + row, detection, episode);
    int place = countBefore(suspect.ordinal());
    if (place < suspects.size() && suspects.get(place).ordinal() == suspect.ordinal()) {
      suspects.set(place, suspect);
    } else {
      suspects.add(place, suspect);
    }
  }

  /** Takes out the losses among the oldest rows, which are about to be handed over. */
  List<Loss> take(Ledger ledger, int count) {
    int taken = countBefore(firstOrdinal + count);
    List<Loss> losses = new ArrayList<>(taken);
    for (int i = 0; i < taken; i++) {
      addIfLost(suspects.get(i), ledger, losses);
    }
    if (taken > 0) {
      suspects.subList(0, taken).clear();
    }
    firstOrdinal += count;
    return losses;
  }

  private void addIfLost(Suspect suspect, Ledger ledger, List<Loss> losses) {
    Rows rows = ledger.rows;
    int row = (int) (suspect.ordinal() - firstOrdinal);
    if (rows.fate(row) == Fate.LOST) {
      RecoveryTracker.Episode episode = suspect.episode();
      losses.add(
          new Loss(
              row,
              rows.time(row),
              rows.frame(row),
              rows.seq(row),
              rows.length(row),
              side(ledger, row),
              suspect.detection(),
              episode.number(),
              episode.sender()));
    }
  }

  private static LossSide side(Ledger ledger, int row) {
    if (ledger.rows.is(row, Rows.UNSEEN)) {
      // What a capture at the sender lacks, it missed itself.
      return ledger.trips.atSender() ? LossSide.DOWNSTREAM : LossSide.UPSTREAM;
    }
    return ledger.trips.onReceivingHost() && !ledger.rows.holdsRadio()
        ? LossSide.HOST
        : LossSide.DOWNSTREAM;
  }

  private int countBefore(long ordinal) {
    int high = suspects.size();
    int low = high > 0 && suspects.get(high - 1).ordinal() < ordinal ? high : 0;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (suspects.get(middle).ordinal() < ordinal) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
