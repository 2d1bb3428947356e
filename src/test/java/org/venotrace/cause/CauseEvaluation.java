package org.venotrace.cause;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.venotrace.cause.Judged.Outcome;
import org.venotrace.cause.Judged.Stretch;
import org.venotrace.cause.published.Classifier;
import org.venotrace.cause.published.VenoForm;
import org.venotrace.cause.twopoint.SecondPoint;

/**
 * Prints the accuracy of each classifier from each vantage, and how often each level of confidence
 * is right. The arguments are folders of labelled cases, laid out as those in traces/.
 */
public final class CauseEvaluation {
  private static final double[] CONFIDENCE_FLOORS = {0.9, 0.7, 0.5};

  private enum View {
    SENDER("sender", "sender", "kernel.csv"),
    RECEIVER("receiver", "receiver", "kernel.csv"),
    MIDDLE("middle", "mid", "mid.pcap.gz"),
    TWO_POINTS("two points", "sender", "mid.pcap.gz"),
    WLAN_SENDER("Wi-Fi, sender", "sender", "air.pcap.gz"),
    WLAN_RECEIVER("Wi-Fi, receiver", "receiver", "air.pcap.gz"),
    AIR("Wi-Fi, air", "air", "air.pcap.gz");

    final String title;
    final String capture;

    /** The file that marks the kind of case. */
    final String needs;

    View(String title, String capture, String needs) {
      this.title = title;
      this.capture = capture;
      this.needs = needs;
    }
  }

  /** Each cause's recall, averaged over the cases with three such drops, then over the causes. */
  static final class Accuracy {
    private final Map<Cause, DoubleSummaryStatistics> recalls = new EnumMap<>(Cause.class);

    void addCase(List<Outcome> outcomes) {
      for (Cause cause : Cause.values()) {
        List<Outcome> drops = outcomes.stream().filter(o -> o.drop().cause() == cause).toList();
        if (drops.size() >= 3) {
          recalls
              .computeIfAbsent(cause, key -> new DoubleSummaryStatistics())
              .accept((double) drops.stream().filter(Outcome::isRight).count() / drops.size());
        }
      }
    }

    double percent() {
      return 100
          * recalls.values().stream()
              .mapToDouble(DoubleSummaryStatistics::getAverage)
              .average()
              .orElse(Double.NaN);
    }
  }

  private CauseEvaluation() {}

  public static void main(String[] folders) throws IOException {
    List<LabelledCase> cases = new ArrayList<>();
    for (String folder : folders) {
      cases.addAll(LabelledCase.under(Path.of(folder)));
    }
    System.out.println(
        "| Vantage | Cases | evidence | veno | biaz | mbiaz | spike | zigzag | zbs"
            + " | Right at confidence 0.9+, 0.7+, 0.5+ (share of verdicts) |");
    System.out.println("|---".repeat(10) + "|");
    for (View view : View.values()) {
      List<LabelledCase> fitting =
          cases.stream().filter(c -> Files.exists(c.folder().resolve(view.needs))).toList();
      if (!fitting.isEmpty()) {
        System.out.println(row(view, fitting));
      }
    }
  }

  private static String row(View view, List<LabelledCase> cases) {
    List<List<Stretch>> flows = new ArrayList<>();
    for (LabelledCase labelled : cases) {
      flows.add(labelled.track(view.capture));
    }
    StringBuilder row = new StringBuilder("| " + view.title + " | " + cases.size() + " |");
    List<Outcome> withConfidence = new ArrayList<>();
    for (Classifier classifier : Classifier.values()) {
      if (view == View.TWO_POINTS && classifier != Classifier.EVIDENCE) {
        row.append(" |");
        continue;
      }
      Accuracy byLoss = new Accuracy();
      Accuracy byEpisode = new Accuracy();
      for (int i = 0; i < cases.size(); i++) {
        SecondPoint second = null;
        if (view == View.TWO_POINTS) {
          second = new SecondPoint();
          cases.get(i).read("mid", second);
        }
        CauseOptions options =
            new CauseOptions(classifier, CauseOptions.DEFAULT_BETA, VenoForm.PAPER, second);
        List<Outcome> outcomes = cases.get(i).judge(flows.get(i), options).outcomes();
        byLoss.addCase(outcomes);
        byEpisode.addCase(firstOfEachEpisode(outcomes));
        if (classifier == Classifier.EVIDENCE) {
          withConfidence.addAll(outcomes);
        }
      }
      row.append(
          String.format(Locale.ROOT, " %.1f / %.1f |", byLoss.percent(), byEpisode.percent()));
    }
    return row + calibration(withConfidence);
  }

  /** The loss that begins a recovery is the one on which a sender would act. */
  private static List<Outcome> firstOfEachEpisode(List<Outcome> outcomes) {
    Set<Integer> episodes = new HashSet<>();
    List<Outcome> firsts = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Verdict verdict = outcome.verdict();
      if (verdict != null && episodes.add(verdict.loss().episode())) {
        firsts.add(outcome);
      }
    }
    return firsts;
  }

  private static String calibration(List<Outcome> outcomes) {
    int[] given = new int[CONFIDENCE_FLOORS.length];
    int[] right = new int[CONFIDENCE_FLOORS.length];
    int all = 0;
    for (Outcome outcome : outcomes) {
      Verdict verdict = outcome.verdict();
      for (int band = 0; verdict != null && band < given.length; band++) {
        if (verdict.confidence() >= CONFIDENCE_FLOORS[band]) {
          given[band]++;
          right[band] += outcome.isRight() ? 1 : 0;
          all++;
          break;
        }
      }
    }
    List<String> cells = new ArrayList<>();
    for (int band = 0; band < given.length; band++) {
      cells.add(
          given[band] == 0
              ? "none"
              : String.format(
                  Locale.ROOT,
                  "%.1f (%.0f)",
                  100.0 * right[band] / given[band],
                  100.0 * given[band] / all));
    }
    return " " + String.join(", ", cells) + " |";
  }
}
