package org.venotrace.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.analysis.ResultSink;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.report.text.Units;

/** Words each loss and event as a comment for its frame in Wireshark. */
final class LossComments implements ResultSink {
  private final Map<Long, List<String>> byFrame = new HashMap<>();

  @Override
  public void loss(Flow flow, Verdict verdict) {
    Loss loss = verdict.loss();
    String comment =
        "venotrace: "
            + Units.word(verdict.cause())
            + " loss"
            + (verdict.confidence() > 0
                ? " (confidence " + Units.fixed(verdict.confidence(), 2) + ")"
                : "")
            + " of seq "
            + loss.seq()
            + " in flow "
            + flow.number()
            + ": "
            + verdict.evidence()
            + ". Veno's rule: "
            + Units.word(verdict.venoCause())
            + (Double.isNaN(verdict.backlog()) ? "" : ", N = " + Units.fixed(verdict.backlog(), 1))
            + ".";
    byFrame.computeIfAbsent(loss.frame(), frame -> new ArrayList<>(1)).add(comment);
  }

  @Override
  public void event(Event event) {
    String comment =
        "venotrace: "
            + Units.word(event.kind())
            + (event.duration() > 0 ? " of " + Units.duration(event.duration() / 1e9) : "")
            + (event.flow() == Event.NO_FLOW ? "" : " in flow " + event.flow())
            + ": "
            + event.detail()
            + ".";
    byFrame.computeIfAbsent(event.frame(), frame -> new ArrayList<>(1)).add(comment);
  }

  /** A frame may have several: a giant segment, or one that showed a hole of several. */
  Map<Long, List<String>> byFrame() {
    return byFrame;
  }
}
