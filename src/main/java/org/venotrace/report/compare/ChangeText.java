package org.venotrace.report.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.job.compare.CompareJob;
import org.venotrace.cause.Cause;
import org.venotrace.diagnosis.Limit;
import org.venotrace.path.PathModel;
import org.venotrace.path.QueueKind;
import org.venotrace.report.text.Answer;
import org.venotrace.report.text.Units;
import org.venotrace.report.text.answer.ParallelStreams;

/** What changed between two transfers, and whether chance could explain it. */
public final class ChangeText {
  /** Smaller changes of a path's figures are within what one capture shows of them. */
  private static final double NOTABLE = 1.15;

  private static final double LEAST_DELAY_MS = 1;

  /** A transfer of another size spends another share of its time in starting. */
  private static final double UNLIKE_SIZE = 2;

  private final CompareJob.Outcome outcome;
  private final FlowResult before;
  private final FlowResult after;
  private final ParallelStreams streamsBefore;
  private final ParallelStreams streamsAfter;

  public ChangeText(CompareJob.Outcome outcome) {
    this.outcome = outcome;
    streamsBefore = ParallelStreams.of(outcome.before().analysis().listed());
    streamsAfter = ParallelStreams.of(outcome.after().analysis().listed());
    before = streamsBefore.flows().get(0);
    after = streamsAfter.flows().get(0);
  }

  /** Whether the goodputs differ by more than chance explains. */
  public boolean isBeyondChance() {
    return Math.abs(Math.log(ratio())) > Math.log(outcome.margin());
  }

  /** The first is the headline. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>(List.of(speed()));
    sentences.add(limit());
    sentences.add(losses());
    sentences.add(path());
    if (Double.isFinite(ratio())) {
      sentences.add(chance());
    }
    return sentences;
  }

  /** What makes the two unlike besides the change, and each capture's own warnings. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    double sizeBefore = (double) streamsBefore.bytes();
    double sizeAfter = (double) streamsAfter.bytes();
    if (isOutside(sizeAfter / sizeBefore, UNLIKE_SIZE)
        && isOutside(after.duration() / before.duration(), UNLIKE_SIZE)) {
      warnings.add(
          "the transfers differ in size ("
              + Units.bytes(sizeBefore)
              + " and "
              + Units.bytes(sizeAfter)
              + ") and in length, which by itself changes the goodput of a short one");
    }
    if (before.flow().vantage() != after.flow().vantage()) {
      warnings.add(
          "the first was "
              + Answer.place(before.flow().vantage())
              + " and the second "
              + Answer.place(after.flow().vantage())
              + ", so their losses and delays are not seen alike");
    }
    outcome.before().analysis().warnings().forEach(warning -> warnings.add("before: " + warning));
    outcome.after().analysis().warnings().forEach(warning -> warnings.add("after: " + warning));
    return warnings;
  }

  private double ratio() {
    return streamsAfter.goodputBps() / streamsBefore.goodputBps();
  }

  private String speed() {
    double ratio = ratio();
    if (!Double.isFinite(ratio)) {
      return "The speeds cannot be compared, since a capture shows no data being acknowledged.";
    }
    int[] streams = {streamsBefore.flows().size(), streamsAfter.flows().size()};
    String subject =
        streams[0] + streams[1] == 2
            ? "Goodput"
            : streams[0] == streams[1]
                ? "The total goodput of " + streams[0] + " streams"
                : "Total goodput, with "
                    + streams[1]
                    + " in place of "
                    + Units.count(streams[0], "stream", "streams")
                    + ",";
    String from = Units.rate(streamsBefore.goodputBps());
    String to = Units.rate(streamsAfter.goodputBps());
    if (from.equals(to)) {
      return subject + " stayed at " + from + ".";
    }
    String figures = " from " + from + " to " + to + " (" + change(ratio) + ")";
    if (isBeyondChance()) {
      return subject + (ratio > 1 ? " rose" : " fell") + figures + ", more than chance explains.";
    }
    return subject
        + " went"
        + figures
        + (Double.isNaN(outcome.margin())
            ? ", which may be chance."
            : ", which chance could explain.");
  }

  /** "+41%", or "3.2 times" for a large rise. */
  static String change(double ratio) {
    return ratio >= 3 ? Units.brief(ratio) + " times" : Units.change(ratio - 1);
  }

  private String chance() {
    double margin = outcome.margin();
    if (Double.isNaN(margin)) {
      return "A transfer of so few round trips does not show how much it varies; take longer ones.";
    }
    return "Judged by how each one varies, two such transfers may differ in goodput by "
        + (margin >= 2 ? "a factor of " + Units.brief(margin) : Units.percent(margin - 1))
        + " by chance. A path also changes from one minute to the next, so repeat both to be"
        + " sure.";
  }

  private String limit() {
    Limit first = before.diagnosis().limit();
    Limit second = after.diagnosis().limit();
    return first == second
        ? "Both were limited by " + first.label() + "."
        : "The limit was " + first.label() + ", and is now " + second.label() + ".";
  }

  private String losses() {
    if (before.lossShare() == 0 && after.lossShare() == 0) {
      return "Neither lost a packet.";
    }
    String from = Units.percent(before.lossShare());
    String to = Units.percent(after.lossShare());
    if (from.equals(to)) {
      return "Both lost " + from + " of their packets.";
    }
    String figures = " from " + from + " to " + to;
    if (!outcome.lossesDiffer()) {
      return "The share of lost packets went" + figures + ", which chance could explain.";
    }
    int sign = after.lossShare() > before.lossShare() ? 1 : -1;
    Cause most =
        Collections.max(
            List.of(Cause.values()),
            Comparator.comparingDouble(
                cause -> sign * (share(after, cause) - share(before, cause))));
    return "The share of lost packets "
        + (sign > 0 ? "rose" : "fell")
        + figures
        + (most == Cause.UNKNOWN ? "." : ", most of all in " + Units.word(most) + " losses.");
  }

  private static double share(FlowResult result, Cause cause) {
    return (double) result.diagnosis().causes().count(cause)
        / FlowResult.transmissions(result.flow());
  }

  private String path() {
    PathModel first = before.diagnosis().path();
    PathModel second = after.diagnosis().path();
    List<String> changes = new ArrayList<>();
    double[] rates = {first.frameRateBps(before.flow()), second.frameRateBps(after.flow())};
    if (isOutside(rates[1] / rates[0], NOTABLE)) {
      changes.add(
          "the bottleneck went from " + Units.rate(rates[0]) + " to " + Units.rate(rates[1]));
    }
    QueueKind[] kinds = {first.queue().kind(), second.queue().kind()};
    if (kinds[0] != kinds[1] && kinds[0] != QueueKind.UNKNOWN && kinds[1] != QueueKind.UNKNOWN) {
      changes.add("the queue went from " + Units.word(kinds[0]) + " to " + Units.word(kinds[1]));
    }
    addDelay(changes, "the base round trip", before.baseRtt(), after.baseRtt());
    addDelay(
        changes,
        "the wait in the queue",
        first.queue().typicalWait() / 1e9,
        second.queue().typicalWait() / 1e9);
    return changes.isEmpty()
        ? "What the captures show of the path is much the same."
        : "The path differs: " + Answer.listed(changes) + ".";
  }

  private static void addDelay(List<String> changes, String name, double from, double to) {
    if (isOutside(to / from, NOTABLE) && Math.abs(to - from) * 1e3 >= LEAST_DELAY_MS) {
      changes.add(name + " went from " + Units.duration(from) + " to " + Units.duration(to));
    }
  }

  private static boolean isOutside(double ratio, double factor) {
    return ratio > factor || ratio < 1 / factor;
  }
}
