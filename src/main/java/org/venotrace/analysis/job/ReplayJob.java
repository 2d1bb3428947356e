package org.venotrace.analysis.job;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Leader;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Request;
import org.venotrace.cause.Tally;
import org.venotrace.replay.Recording;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.replay.Replayer;
import org.venotrace.replay.TransferReplay;
import org.venotrace.replay.WhatIf;
import org.venotrace.replay.files.Corrections;

/**
 * The what-if of one flow, with its parallel streams.
 *
 * @param causes a losses.csv that the user has corrected, if any
 */
public record ReplayJob(Request request, ReplayOptions options, @Nullable Path causes) {
  /**
   * What came of it.
   *
   * @param whatIfs of the leading flow, and then of the streams that ran in parallel with it
   * @param corrections null without a file of causes
   * @param savedRun the losses in the run that was saved as a capture, if one was
   */
  public record Outcome(
      Analysis analysis,
      List<WhatIf> whatIfs,
      @Nullable Corrections corrections,
      @Nullable Tally savedRun) {
    public WhatIf whatIf() {
      return whatIfs.get(0);
    }

    /** The flow that was replayed. */
    public FlowResult flow() {
      return analysis.leaders().get(0).result();
    }
  }

  public ReplayJob {
    if (request.selection().flows().size() > 1) {
      throw new IllegalArgumentException("replay takes one flow; analyze --flow takes several");
    }
  }

  /** Writes the first sender's run to the stream as a capture, if there is a stream. */
  public Outcome run(@Nullable OutputStream pcap) throws IOException {
    // A pipe can be read only once.
    if (causes != null && (Files.isRegularFile(causes) || Files.notExists(causes))) {
      Corrections.check(causes);
    }
    Analysis analysis = Analysis.ofLeadingFlow(request);
    Leader leader = analysis.leading();
    long number = leader.result().flow().number();
    Recording recording = leader.recording();
    if (recording == null) {
      throw new IOException("too many long flows are open at once; take one with --flow " + number);
    }
    List<Recording> streams = Replayer.groups(Replays.recordings(analysis), 1).get(0);
    Corrections corrections = causes == null ? null : Corrections.apply(causes, streams);
    String obstacle = recording.obstacle();
    if (!obstacle.isEmpty()) {
      throw new IOException("cannot replay flow " + number + ". " + obstacle);
    }
    TransferReplay replay =
        new TransferReplay(corrections == null ? streams : corrections.streams(), options);
    List<WhatIf> whatIfs = replay.whatIfs();
    Tally savedRun = pcap == null ? null : replay.writeRun(options.senders().get(0), pcap);
    return new Outcome(analysis, whatIfs, corrections, savedRun);
  }
}
