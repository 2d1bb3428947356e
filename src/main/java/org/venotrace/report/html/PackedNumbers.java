package org.venotrace.report.html;

import java.util.function.IntToDoubleFunction;

/**
 * A column of whole numbers as text, at about two letters each; packed.js reads it.
 *
 * <p>A number is given by its difference d from the last known one, as the code 2d + 1 if d is not
 * negative and -2d if it is. The code 0 is "not known". A letter holds five bits of the code, the
 * lowest first, and a sixth that says that more follow.
 */
final class PackedNumbers {
  private static final char FIRST_LETTER = '?';
  private static final int MORE = 32;

  private PackedNumbers() {}

  /** Rounds each value. NaN is "not known". */
  static String of(int size, IntToDoubleFunction values) {
    StringBuilder text = new StringBuilder(2 * size);
    long last = 0;
    for (int index = 0; index < size; index++) {
      double value = values.applyAsDouble(index);
      long code = 0;
      if (Double.isFinite(value)) {
        long difference = Math.round(value) - last;
        last += difference;
        code = difference < 0 ? -2 * difference : 2 * difference + 1;
      }
      for (; code >= MORE; code /= MORE) {
        text.append(letter(code % MORE + MORE));
      }
      text.append(letter(code));
    }
    return text.toString();
  }

  /** JSON would double a backslash. */
  private static char letter(long digit) {
    char letter = (char) (FIRST_LETTER + digit);
    return letter == '\\' ? '>' : letter;
  }
}
