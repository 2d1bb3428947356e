package org.venotrace.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.timeline.Timeline;
import org.venotrace.replay.Recording;
import org.venotrace.replay.recorded.Chapter;

/**
 * One of the flows that matter most, with what replay and the plots need.
 *
 * @param first its first stretch; null if too many long flows were open at once to keep it
 * @param sequel the totals of its later stretches
 */
public record Leader(
    FlowResult result, @Nullable Stretch first, Timeline timeline, List<Chapter> sequel) {
  /** What replay takes; null if the first stretch was not kept. */
  public @Nullable Recording recording() {
    return first == null
        ? null
        : new Recording(
            result.flow(),
            first.trace(),
            first.findings().fit(),
            first.findings().verdicts(),
            result.diagnosis(),
            sequel);
  }
}
