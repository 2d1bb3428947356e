package org.venotrace.analysis.job.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.Leader;
import org.venotrace.analysis.job.AnalyzeJob;

/** Analyzes two captures, and weighs the difference between their leading flows against chance. */
public record CompareJob(AnalyzeJob before, AnalyzeJob after) {
  /**
   * What came of it.
   *
   * @param margin the factor by which the two goodputs may differ by chance, 19 times in 20; NaN if
   *     a transfer is too short to show how it varies
   * @param lossesDiffer whether the shares of lost packets differ by more than chance
   */
  public record Outcome(
      AnalyzeJob.Outcome before, AnalyzeJob.Outcome after, double margin, boolean lossesDiffer) {
    /** Before, then after. */
    public List<Analysis> analyses() {
      return List.of(before.analysis(), after.analysis());
    }
  }

  /** One of the two analyses, with whoever hears of it and writes it down. */
  public interface Half {
    AnalyzeJob.Outcome run(AnalyzeJob job) throws IOException;
  }

  public CompareJob {
    Path standardInput = Path.of("-");
    if (before.request().files().contains(standardInput)
        && after.request().files().contains(standardInput)) {
      throw new IllegalArgumentException("only one of the two captures can be standard input");
    }
  }

  public Outcome run(Half first, Half second) throws IOException {
    AnalyzeJob.Outcome one = first.run(before);
    Leader earlier = leader(one.analysis());
    AnalyzeJob.Outcome other = second.run(after);
    Leader later = leader(other.analysis());
    return new Outcome(
        one,
        other,
        GoodputSpread.of(earlier).marginWith(GoodputSpread.of(later)),
        LossSample.of(earlier).differsFrom(LossSample.of(later)));
  }

  private static Leader leader(Analysis analysis) throws IOException {
    if (analysis.listed().isEmpty()) {
      throw new IOException(
          "nothing to compare in "
              + analysis.input().captures().get(0)
              + ": "
              + String.join("; ", analysis.warnings()));
    }
    return analysis.leading();
  }
}
