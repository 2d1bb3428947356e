package org.venotrace.cause;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.capture.TimeRange;
import org.venotrace.flow.Loss;

/** One flow's verdicts on the losses within a range of time, and their counts. */
public final class VerdictCut {
  private final TimeRange range;
  private final List<Verdict> kept = new ArrayList<>();
  private final VerdictCounter counter = new VerdictCounter();
  private Verdicts whole = Verdicts.NONE;

  public VerdictCut(TimeRange range) {
    this.range = range;
  }

  /** Takes the verdicts on the flow's next stretch. */
  public void add(Verdicts verdicts) {
    whole = verdicts;
    for (Verdict verdict : verdicts.list()) {
      if (range.contains(verdict.loss().time())) {
        kept.add(verdict);
        counter.add(verdict);
      }
    }
  }

  /** Those not yet taken, for the same losses in the rows of a cut stretch. */
  public Verdicts take(List<Loss> moved) {
    List<Verdict> list = new ArrayList<>();
    for (int i = 0; i < moved.size(); i++) {
      list.add(kept.get(i).on(moved.get(i)));
    }
    kept.clear();
    return counter.verdicts(list, whole.payloadLimit(), whole.comparison());
  }
}
