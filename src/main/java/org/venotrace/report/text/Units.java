package org.venotrace.report.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. NaN is written as {@link #UNKNOWN}. */
public final class Units {
  public static final String UNKNOWN = "-";

  private static final long[] POWERS_OF_TEN = {
    1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000
  };
  private static final String[] PREFIXES = {"", "k", "M", "G", "T"};

  private Units() {}

  /** With 0 to 9 decimals. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return UNKNOWN;
    }
    long scale = powerOfTen(decimals);
    long scaled = Math.round(Math.abs(value) * scale);
    if (scaled == Long.MAX_VALUE) {
      return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }
    StringBuilder text = new StringBuilder();
    if (value < 0 && scaled != 0) {
      text.append('-');
    }
    text.append(scaled / scale);
    if (decimals > 0) {
      // The leading 1 keeps the fraction's zeros, and then makes way for the point.
      int point = text.length();
      text.append(scale + scaled % scale).setCharAt(point, '.');
    }
    return text.toString();
  }

  public static long powerOfTen(int exponent) {
    return POWERS_OF_TEN[exponent];
  }

  /** Three significant digits, and more before the point if there are: 0.12, 4.57, 45.7, 4568. */
  public static String brief(double value) {
    double size = Math.abs(value);
    return fixed(value, size >= 99.95 || size == 0 ? 0 : size >= 9.995 ? 1 : 2);
  }

  /** 1,234,567. */
  public static String count(long value) {
    StringBuilder text = new StringBuilder().append(value);
    for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** "1 loss", "1,200 losses". */
  public static String count(long value, String one, String many) {
    return count(value) + " " + (value == 1 ? one : many);
  }

  /** "4.57 Mbit/s". */
  public static String rate(double bitsPerSecond) {
    return prefixed(bitsPerSecond, "bit/s");
  }

  /** "6.00 MB", in powers of ten. */
  public static String bytes(double bytes) {
    return bytes < 999.5 ? fixed(bytes, 0) + " B" : prefixed(bytes, "B");
  }

  /** "45.7 ms" or "4.57 s". */
  public static String duration(double seconds) {
    if (!Double.isFinite(seconds)) {
      return UNKNOWN;
    }
    return seconds < 0.9995 ? brief(seconds * 1000) + " ms" : brief(seconds) + " s";
  }

  /** 0.457 is "46%", 0.0457 is "4.6%" and 0.00457 is "0.46%". */
  public static String percent(double share) {
    double size = Math.abs(share);
    return Double.isFinite(share)
        ? fixed(share * 100, size >= 0.0995 || size == 0 ? 0 : size >= 0.00995 ? 1 : 2) + "%"
        : UNKNOWN;
  }

  /** A relative difference in whole percent, with its sign: 0.457 is "+46%". */
  public static String change(double share) {
    return Double.isFinite(share)
        ? (share >= 0.005 ? "+" : "") + fixed(share * 100, 0) + "%"
        : UNKNOWN;
  }

  /** A constant as it is written in files and options: FAST_RETRANSMIT is "fast-retransmit". */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String prefixed(double value, String unit) {
    if (!Double.isFinite(value)) {
      return UNKNOWN;
    }
    int prefix = 0;
    double scaled = value;
    for (; scaled >= 999.5 && prefix < PREFIXES.length - 1; prefix++) {
      scaled /= 1000;
    }
    return brief(scaled) + " " + PREFIXES[prefix] + unit;
  }
}
