package org.venotrace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.job.PathOptions;
import org.venotrace.analysis.job.ReplayJob;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.report.ReplayFiles;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.terminal.ByteProgress;

/** The replay of one flow, on its own path or a changed one. {@link Venotrace#whatIf} gives it. */
public final class FlowWhatIf {
  private final Choices choices;
  private final PathOptions path = new PathOptions();
  private long seed = 1;
  private @Nullable Path causes;
  private @Nullable Path pcap;

  FlowWhatIf(Choices choices) {
    this.choices = choices;
  }

  /** Changes the path as an option of the {@code replay} command does: {@code "mbps", "50"}. */
  public FlowWhatIf change(String option, String value) {
    path.put(option, value);
    return this;
  }

  /** Takes the causes from a losses.csv that has been corrected. */
  public FlowWhatIf causes(Path table) {
    causes = table;
    return this;
  }

  /** Seeds the draws over what the capture leaves in doubt; 1 unless set. */
  public FlowWhatIf seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Saves a run of the first sender as a capture. */
  public FlowWhatIf writePcap(Path capture) {
    pcap = capture;
    return this;
  }

  /**
   * Reads the capture, and replays the flow.
   *
   * @throws IOException if the input or the output cannot be used, or the flow cannot be replayed
   */
  public List<SenderPrediction> run() throws IOException {
    List<String> senders =
        choices.senders.isEmpty() ? ReplayOptions.DEFAULT_SENDERS : choices.senders;
    ReplayOptions options = new ReplayOptions(senders, choices.stack, path.changes(), seed);
    ByteProgress progress = new ByteProgress(choices.printout.terminal());
    ReplayJob job = new ReplayJob(choices.request(progress), options, causes);
    Path folder = choices.folderFor(job.request());
    folder = folder != null && choices.namedFolder ? folder.resolve("replay") : folder;
    ReplayJob.Outcome outcome;
    try (progress;
        OutputFiles files = new OutputFiles(folder != null ? folder : Path.of(""))) {
      outcome = job.run(beginPcap(job.request(), files));
      if (folder != null) {
        ReplayFiles.write(files, outcome.whatIfs());
      }
      files.commit();
    }
    choices.printout.replay(job, outcome, folder, pcap);
    return outcome.whatIfs().stream().flatMap(SenderPrediction::allOf).toList();
  }

  private @Nullable OutputStream beginPcap(Request request, OutputFiles files) throws IOException {
    if (pcap == null) {
      return null;
    }
    List<Path> inputs = new ArrayList<>(request.files());
    if (causes != null) {
      inputs.add(causes);
    }
    OutputFiles.refuseToReplace(inputs, pcap, "--write-pcap");
    return files.create(pcap);
  }
}
