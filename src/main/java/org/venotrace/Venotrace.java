package org.venotrace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.ResultSink;
import org.venotrace.analysis.Subnet;
import org.venotrace.analysis.job.AnalyzeJob;
import org.venotrace.capture.TimeRange;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.published.Classifier;
import org.venotrace.cause.published.VenoForm;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Vantage;
import org.venotrace.packet.wlan.key.WlanKey;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.report.AnalysisFiles;
import org.venotrace.report.EarlierResults;
import org.venotrace.report.Printout;
import org.venotrace.report.terminal.ByteProgress;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.text.Units;
import org.venotrace.sim.StackKind;

/**
 * The library's entry point: name a capture, set options, and call {@link #analyze}.
 *
 * <pre>{@code
 * Result result = Venotrace.of(Path.of("download.pcapng")).replay("veno", "bbr").analyze();
 * }</pre>
 *
 * <p>A wrong option throws {@link IllegalArgumentException}. An instance is for one thread, but for
 * {@link #stop}.
 */
public final class Venotrace {
  private final Choices choices;

  private Venotrace(List<Path> captures) {
    choices = new Choices(captures);
  }

  /** Several files are one rotated capture or, if they hold the same packets, views of it. */
  public static Venotrace of(Path... captures) {
    return new Venotrace(List.of(captures));
  }

  /** Decrypts 802.11 frames with a key in a form that {@code --wlan-key} takes. May repeat. */
  public Venotrace wlanKey(String key) {
    choices.keys.add(WlanKey.parse(key));
    choices.keySources.add(key);
    return this;
  }

  /** Takes keys from a file, one on each line. May repeat. */
  public Venotrace wlanKeys(Path file) throws IOException {
    choices.keys.addAll(WlanKey.read(file));
    choices.keySources.add(file.toFile().length() + " " + file.toFile().lastModified());
    return this;
  }

  /** Takes only the packets that pass this tcpdump filter. Needs libpcap. */
  public Venotrace filter(String expression) {
    choices.filter = expression;
    return this;
  }

  /** Splits the connections, or a batch's captures, into parts and takes one; the first is 1. */
  public Venotrace shard(int part, int parts) {
    if (part < 1 || part > parts) {
      throw new IllegalArgumentException(
          "--shard takes I/N with I from 1 to N, such as 2/8, not '" + part + "/" + parts + "'");
    }
    choices.shard = part - 1;
    choices.shards = parts;
    return this;
  }

  /** Takes only the flows to or from these addresses or prefixes. */
  public Venotrace hosts(String... addresses) {
    choices.hosts = Arrays.stream(addresses).map(Subnet::parse).toList();
    return this;
  }

  /** Takes only the flows to or from these ports. */
  public Venotrace ports(int... ports) {
    choices.ports = Set.copyOf(Arrays.stream(ports).boxed().toList());
    return this;
  }

  /** Takes only the flows with these numbers, and replays them if there is a replay. */
  public Venotrace flows(long... numbers) {
    choices.flows = Set.copyOf(Arrays.stream(numbers).boxed().toList());
    return this;
  }

  /**
   * Reports only on this stretch, in seconds since the capture began; the end may be infinite.
   * Frame, flow and sequence numbers stay those of the whole capture.
   */
  public Venotrace between(double fromSeconds, double toSeconds) {
    choices.range = TimeRange.ofSeconds(fromSeconds, toSeconds);
    return this;
  }

  /** Takes the causes from a second capture, made after the queue and before the radio link. */
  public Venotrace beforeRadio(Path capture) {
    choices.beforeRadio = capture;
    return this;
  }

  /** Says how many packets the capturing program dropped, which a pcap file does not record. */
  public Venotrace droppedByCapture(long packets) {
    if (packets < 0) {
      throw new IllegalArgumentException("a capture cannot drop " + packets + " packets");
    }
    choices.recorder.dropped(packets);
    return this;
  }

  /** Says where the capture was taken: sender, receiver, middle or air. Detected unless set. */
  public Venotrace vantage(String place) {
    choices.vantage = Choices.constant(Vantage.values(), place);
    return this;
  }

  /** Takes the causes from a published rule, such as {@code "biaz"}, in place of the evidence. */
  public Venotrace classifier(String name) {
    return judge(Choices.constant(Classifier.values(), name), beta(), form());
  }

  /** Veno calls a loss random when its backlog is below this many packets; 3 unless set. */
  public Venotrace beta(double packets) {
    return judge(choices.judging.classifier(), packets, form());
  }

  /** How Veno's backlog is estimated: paper, unless set to linux. */
  public Venotrace venoForm(String form) {
    return judge(choices.judging.classifier(), beta(), Choices.constant(VenoForm.values(), form));
  }

  /** Replays the leading flows with these senders. Without any, there is no replay. */
  public Venotrace replay(String... senders) {
    choices.senders = ReplayOptions.of(List.of(senders)).senders();
    return this;
  }

  /** How many of the leading flows to replay; 3 or all that {@link #flows} names, unless set. */
  public Venotrace replayFlows(int count) {
    choices.replayFlows = count;
    return this;
  }

  /** The replayed senders' loss recovery: classic, sack or linux. As captured unless set. */
  public Venotrace stack(String name) {
    choices.stack = Units.word(Choices.constant(StackKind.values(), name));
    return this;
  }

  /** Also writes the report and the CSV and JSON files, as the command does. */
  public Venotrace writeTo(Path folder) {
    choices.folder = folder;
    choices.namedFolder = false;
    return this;
  }

  /** As {@link #writeTo}, into a folder within this one that is named after the capture. */
  public Venotrace writeUnder(Path parent) {
    choices.folder = parent;
    choices.namedFolder = true;
    return this;
  }

  /** Also writes the capture again as pcapng, with a comment on the frame of each loss. */
  public Venotrace annotate(Path copy) {
    choices.annotated = copy;
    return this;
  }

  /** Also prints what the command does: the results, and apart from them the warnings. */
  public Venotrace printTo(Appendable results, Appendable warnings) {
    choices.printout = new Printout(Terminal.on(results, warnings), false);
    return this;
  }

  /** As {@link #printTo}, with the results as JSON. */
  public Venotrace printJsonTo(Appendable results, Appendable warnings) {
    choices.printout = new Printout(Terminal.on(results, warnings), true);
    return this;
  }

  /** Hears of every flow when it ends. Listeners are called in turn, on one other thread. */
  public Venotrace onFlow(Consumer<FlowSummary> consumer) {
    return listen(
        new ResultSink() {
          @Override
          public void flow(FlowResult result) {
            consumer.accept(FlowSummary.of(result));
          }
        });
  }

  /** Hears of every loss, before its flow. */
  public Venotrace onLoss(Consumer<LostPacket> consumer) {
    return listen(
        new ResultSink() {
          @Override
          public void loss(Flow flow, Verdict verdict) {
            consumer.accept(LostPacket.of(flow, verdict));
          }
        });
  }

  /** Hears of every event, such as a stall or a refused connection. */
  public Venotrace onEvent(Consumer<CaptureEvent> consumer) {
    return listen(
        new ResultSink() {
          @Override
          public void event(Event event) {
            consumer.accept(CaptureEvent.of(event));
          }
        });
  }

  /** Fails as {@link #analyze} would for its options and outputs; reads and writes nothing. */
  public void check() throws IOException {
    Request request = choices.job(choices.request(null)).request();
    new AnalysisFiles(request, choices.folderFor(request), choices.annotated).close();
  }

  /**
   * Reads the capture.
   *
   * @throws IOException if the input or the output cannot be used; its message is for the user
   */
  public Result analyze() throws IOException {
    ByteProgress progress = new ByteProgress(choices.printout.terminal());
    AnalyzeJob job = choices.job(choices.request(progress));
    Path folder = choices.folderFor(job.request());
    EarlierResults earlier =
        folder != null && choices.namedFolder ? EarlierResults.in(folder) : null;
    AnalyzeJob.Outcome outcome;
    try (progress;
        AnalysisFiles files = new AnalysisFiles(job.request(), folder, choices.annotated)) {
      outcome = job.run(choices.listener, files);
    }
    if (earlier != null && !earlier.areOf(outcome.analysis().capture())) {
      choices.printout.terminal().warning(earlier.replaced());
    }
    choices.printout.analysis(job, outcome, folder, choices.annotated);
    return Result.of(outcome);
  }

  /**
   * Analyzes each capture by itself, on all cores; folders are searched in depth. It needs {@link
   * #writeTo}, and skips what an earlier batch has done there. A capture that fails does not stop
   * it. Listeners are not called.
   *
   * @throws IOException if there is no capture, or the index cannot be written
   */
  public List<BatchEntry> batch() throws IOException {
    return new BatchRun(choices).run();
  }

  /**
   * Sets this capture's leading flow beside that of one taken after a change. Each keeps its own
   * options, but this one says where to write and to print.
   *
   * @throws IOException also if one of the two has no flow
   */
  public BeforeAndAfter compare(Venotrace after) throws IOException {
    return CompareRun.of(choices, after.choices);
  }

  /** Ends the wait for pipes: the job finishes with what has come. Any thread may call it. */
  public void stop() {
    choices.recorder.stop();
  }

  /** Turns to the replay of one flow: the selected one that matters most. */
  public FlowWhatIf whatIf() {
    return new FlowWhatIf(choices);
  }

  private Venotrace listen(ResultSink listener) {
    choices.listener = choices.listener.and(listener);
    return this;
  }

  private double beta() {
    return choices.judging.beta();
  }

  private VenoForm form() {
    return choices.judging.venoForm();
  }

  private Venotrace judge(Classifier classifier, double beta, VenoForm form) {
    choices.judging = new CauseOptions(classifier, beta, form, null);
    return this;
  }
}
