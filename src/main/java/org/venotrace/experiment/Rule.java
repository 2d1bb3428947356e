package org.venotrace.experiment;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * What an option's value may be.
 *
 * @param expectation the rule in words, for an error message
 * @param spelling gives a value's standard spelling, or throws IllegalArgumentException
 */
public record Rule(String expectation, UnaryOperator<String> spelling) {
  /** More decimals than a double holds; an exponent past it would spell out to any length. */
  private static final int MOST_DECIMALS = 40;

  static Rule number(double least, double most) {
    return new Rule(
        "a number from " + plain(least) + " to " + plain(most),
        text -> within(parse(text), least, most));
  }

  static Rule whole(long least, long most) {
    return new Rule(
        "a whole number from " + least + " to " + most,
        text -> {
          String number = within(parse(text), (double) least, (double) most);
          require(!number.contains("."));
          return number;
        });
  }

  /** A probability below 1, as a fraction or in percent. */
  static Rule share() {
    return new Rule(
        "a share from 0 to below 1, such as 0.01 or 1%",
        text -> {
          BigDecimal share =
              text.endsWith("%")
                  ? parse(text.substring(0, text.length() - 1)).movePointLeft(2)
                  : parse(text);
          return within(share, 0, Math.nextDown(1.0));
        });
  }

  static Rule oneOf(String... words) {
    return new Rule(
        "one of " + String.join(", ", words),
        text -> {
          String word = text.toLowerCase(Locale.ROOT);
          require(List.of(words).contains(word));
          return word;
        });
  }

  /** Two values with a separator between them. */
  static Rule pair(Rule first, String separator, Rule second) {
    return new Rule(
        first.expectation + ", then " + separator + " and " + second.expectation,
        text -> {
          String[] parts = text.split(separator, -1);
          require(parts.length == 2);
          return first.spelling.apply(parts[0]) + separator + second.spelling.apply(parts[1]);
        });
  }

  /** From one to {@code most} such values with a separator between them. */
  Rule repeated(String separator, int most) {
    return new Rule(
        expectation + ", or up to " + most + " of them with " + separator + " between",
        text -> {
          String[] parts = text.split(separator, -1);
          require(parts.length <= most);
          return Arrays.stream(parts).map(spelling).collect(Collectors.joining(separator));
        });
  }

  /**
   * The value in its standard spelling.
   *
   * @param subject how the user named the value, such as "--mbps"
   */
  String check(String subject, String text) {
    try {
      return spelling.apply(text.strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          subject + " must be " + expectation + ", not '" + text + "'", e);
    }
  }

  /** Without an exponent or trailing zeros. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static BigDecimal parse(String text) {
    BigDecimal number = new BigDecimal(text.strip());
    require(number.scale() <= MOST_DECIMALS && number.scale() >= -MOST_DECIMALS);
    return number;
  }

  private static String within(BigDecimal number, double least, double most) {
    require(number.doubleValue() >= least && number.doubleValue() <= most);
    return number.stripTrailingZeros().toPlainString();
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new IllegalArgumentException();
    }
  }
}
