package org.venotrace.report.text;

import org.venotrace.capture.TimeRange;

/** A range of time in words. */
public final class RangeText {
  private RangeText() {}

  /** "from 2 s to 3.5 s", "from 2 s on" or "up to 3.5 s". */
  public static String of(TimeRange range) {
    if (Double.isNaN(range.toSeconds())) {
      return "from " + seconds(range.fromSeconds()) + " on";
    }
    return (range.from() == 0 ? "up" : "from " + seconds(range.fromSeconds()))
        + " to "
        + seconds(range.toSeconds());
  }

  /** Opens a sentence with the range, unless that is the whole capture. */
  static String within(TimeRange range, String sentence) {
    if (range.isAll()) {
      return sentence;
    }
    String words = of(range);
    return Character.toUpperCase(words.charAt(0))
        + words.substring(1)
        + ", "
        + (sentence.matches("(?s)[A-Z][a-z]*[ ,].*")
            ? Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1)
            : sentence);
  }

  private static String seconds(double value) {
    return Units.fixed(value, 6).replaceFirst("\\.?0*$", "") + " s";
  }
}
