package org.venotrace.replay.recorded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFit;

/** What a long flow did after its first stretch, in a bounded number of chapters. */
public final class Sequel {
  private static final int MOST_CHAPTERS = 64;

  private final List<Chapter> chapters = new ArrayList<>();
  private long stretchesInLast;
  private long stretchesInEach = 1;
  private Chapter.Edge edge;

  /** Of a flow that has had only this stretch so far. */
  public Sequel(Trace first) {
    edge = Chapter.Edge.of(first, first.size());
  }

  /** Takes the flow's next stretch, in far less time than a look at each row would need. */
  public void add(Flow flow, Trace trace, PathFit fit, List<Verdict> verdicts) {
    if (trace.size() == 0) {
      return;
    }
    Chapter chapter = Chapter.of(flow, trace, 0, edge, fit, verdicts);
    edge = Chapter.Edge.of(trace, trace.size()).atLeast(edge);
    if (!chapters.isEmpty() && stretchesInLast < stretchesInEach) {
      chapter = chapters.remove(chapters.size() - 1).followedBy(chapter);
    } else {
      stretchesInLast = 0;
    }
    chapters.add(chapter);
    stretchesInLast++;
    if (chapters.size() == MOST_CHAPTERS && stretchesInLast == stretchesInEach) {
      Chapter[] pairs = new Chapter[MOST_CHAPTERS / 2];
      Arrays.setAll(pairs, i -> chapters.get(2 * i).followedBy(chapters.get(2 * i + 1)));
      chapters.clear();
      chapters.addAll(List.of(pairs));
      stretchesInEach *= 2;
      stretchesInLast = stretchesInEach;
    }
  }

  public List<Chapter> chapters() {
    return List.copyOf(chapters);
  }
}
