package org.venotrace.replay;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * One thing learnt of a flow's path or demand.
 *
 * @param key a name for programs, such as {@code bottleneck_bps}
 * @param label a name for people
 * @param remark a few words more, or empty
 */
public record PathValue(
    String key, String label, double value, Unit unit, Basis basis, String remark) {
  /** What a value counts. */
  public enum Unit {
    BITS_PER_SECOND,
    SECONDS,
    PACKETS,
    BYTES,
    /** From 0 to 1. */
    SHARE,
    COUNT,
    /** 1 for yes, 0 for no. */
    FLAG
  }

  /** How well a value is known. */
  public enum Basis {
    MEASURED,
    /** The flow never reached the limit, so the true value is this or more. */
    LOWER_BOUND,
    /** The user set it. */
    CHANGED
  }

  public static PathValue measured(String key, String label, double value, Unit unit) {
    return new PathValue(key, label, value, unit, Basis.MEASURED, "");
  }

  public PathValue as(Basis known, String words) {
    return new PathValue(key, label, value, unit, known, words);
  }

  public PathValue remarking(String words) {
    return as(basis, words);
  }

  /** The user's setting times {@code scale}, if there is one; this value moves to the remark. */
  public PathValue changedTo(@Nullable Number setting, double scale) {
    if (setting == null) {
      return this;
    }
    String old =
        switch (unit) {
          case BITS_PER_SECOND -> brief(value / 1e6) + " Mbit/s";
          case SECONDS -> brief(value * 1e3) + " ms";
          case SHARE -> brief(value * 100) + "%";
          case PACKETS, BYTES, COUNT, FLAG -> Long.toString(Math.round(value));
        };
    String was = (basis == Basis.LOWER_BOUND ? "was at least " : "was ") + old;
    return new PathValue(key, label, setting.doubleValue() * scale, unit, Basis.CHANGED, was);
  }

  /** A number for a remark: three digits, and no exponent. */
  public static String brief(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : "unknown";
  }
}
