package org.venotrace.analysis;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.replay.Recording;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.replay.Replayer;
import org.venotrace.replay.WhatIf;

/**
 * The what-ifs of a capture's leading flows.
 *
 * @param whatIfs in the order in which the flows matter
 */
public record Replays(List<WhatIf> whatIfs) {
  public static final Replays NONE = new Replays(List.of());
  private static final int DEFAULT_FLOWS = 3;

  /** Each flow to replay holds a stretch in memory. */
  public static final int MAX_FLOWS = 50;

  /** How many flows to replay unless the user says: a few, or all that were named. */
  public static int flowsFor(Selection selection) {
    return Math.min(MAX_FLOWS, Math.max(DEFAULT_FLOWS, selection.flows().size()));
  }

  /** Of so many flows, and of the streams that ran in parallel with them. */
  public static Replays of(Analysis analysis, ReplayOptions options, int flows) {
    return new Replays(Replayer.replay(recordings(analysis), flows, options));
  }

  /** Of the leading flows whose first stretch was kept. */
  public static List<Recording> recordings(Analysis analysis) {
    return analysis.leaders().stream().map(Leader::recording).filter(Objects::nonNull).toList();
  }

  /** Null if that flow was not replayed. */
  public @Nullable WhatIf of(Flow flow) {
    for (WhatIf whatIf : whatIfs) {
      if (whatIf.flow() == flow.number()) {
        return whatIf;
      }
    }
    return null;
  }
}
