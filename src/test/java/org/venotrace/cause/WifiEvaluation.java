package org.venotrace.cause;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.venotrace.cause.Judged.Outcome;

/**
 * Prints how often each capture of the cases shows a radio, how right its verdicts are beside
 * Veno's rule, and how honest their confidence is. The arguments are folders of labelled cases.
 */
public final class WifiEvaluation {
  private static final double SURE = 0.9;

  private WifiEvaluation() {}

  public static void main(String[] folders) throws IOException {
    List<LabelledCase> cases = new ArrayList<>();
    for (String folder : folders) {
      cases.addAll(LabelledCase.under(Path.of(folder)));
    }
    System.out.println(
        "| Capture | Radio named | Right | Veno's rule | Sure and wrong"
            + " | Right at confidence 0.9+ | 0.7+ | 0.5+ |");
    for (String capture : List.of("sender", "receiver", "air")) {
      if (cases.stream().allMatch(labelled -> labelled.has(capture))) {
        System.out.println(row(capture, cases));
      }
    }
  }

  private static String row(String capture, List<LabelledCase> cases) {
    CauseEvaluation.Accuracy ours = new CauseEvaluation.Accuracy();
    CauseEvaluation.Accuracy veno = new CauseEvaluation.Accuracy();
    List<Outcome> all = new ArrayList<>();
    int radios = 0;
    double misled = 0;
    for (LabelledCase labelled : cases) {
      Judged judged = labelled.judge(labelled.track(capture), CauseOptions.DEFAULT);
      List<Outcome> outcomes = judged.outcomes();
      radios += judged.diagnosis().path().radio() ? 1 : 0;
      ours.addCase(outcomes);
      veno.addCase(outcomes.stream().map(WifiEvaluation::byVeno).toList());
      long wrong = outcomes.stream().filter(WifiEvaluation::isSureAndWrong).count();
      misled += (double) wrong / Math.max(1, outcomes.size());
      all.addAll(outcomes);
    }
    return String.format(
        Locale.ROOT,
        "| %s | %d of %d | %.1f | %.1f | %.1f | %s | %s | %s |",
        capture,
        radios,
        cases.size(),
        ours.percent(),
        veno.percent(),
        100 * misled / cases.size(),
        band(all, SURE, 1),
        band(all, 0.7, SURE),
        band(all, 0.5, 0.7));
  }

  /** The percentage right of the verdicts with such a confidence, and their number. */
  private static String band(List<Outcome> all, double from, double below) {
    List<Outcome> given =
        all.stream()
            .filter(o -> o.verdict() != null && o.verdict().confidence() >= from)
            .filter(o -> o.verdict().confidence() < below)
            .toList();
    double right = (double) given.stream().filter(Outcome::isRight).count() / given.size();
    return given.isEmpty()
        ? "none"
        : String.format(Locale.ROOT, "%.1f of %d", 100 * right, given.size());
  }

  private static Outcome byVeno(Outcome outcome) {
    Verdict verdict = outcome.verdict();
    return verdict == null
        ? outcome
        : new Outcome(outcome.drop(), verdict.withCause(verdict.venoCause(), Double.NaN));
  }

  private static boolean isSureAndWrong(Outcome outcome) {
    Verdict verdict = outcome.verdict();
    return verdict != null && verdict.confidence() >= SURE && !outcome.isRight();
  }
}
