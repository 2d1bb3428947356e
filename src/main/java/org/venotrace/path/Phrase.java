package org.venotrace.path;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Builds a phrase of ASCII with figures in it, the same in every locale. Each loss gets one, and
 * StringBuilder's inlined code made that a tenth of the time spent on causes.
 */
public final class Phrase {
  private byte[] text = new byte[96];
  private int length;

  public Phrase clear() {
    length = 0;
    return this;
  }

  public Phrase add(String words) {
    reserve(words.length());
    for (int i = 0; i < words.length(); i++) {
      text[length + i] = (byte) words.charAt(i);
    }
    length += words.length();
    return this;
  }

  /** The number must not be negative. */
  public Phrase add(long number) {
    int digits = 1;
    for (long rest = number; rest >= 10; rest /= 10) {
      digits++;
    }
    reserve(digits);
    length += digits;
    long rest = number;
    for (int i = 1; i <= digits; i++, rest /= 10) {
      text[length - i] = (byte) ('0' + rest % 10);
    }
    return this;
  }

  private void reserve(int more) {
    if (length + more > text.length) {
      text = Arrays.copyOf(text, 2 * (length + more));
    }
  }

  /** A number with its noun, which takes an s unless the number is 1. */
  public Phrase count(long number, String noun) {
    return add(number).add(" ").add(noun).add(number == 1 ? "" : "s");
  }

  /** With one decimal below 100, and two below 1. */
  public Phrase figure(double value) {
    double size = Math.max(0, value);
    if (size >= 99.95 || size < 0.005) {
      return add(Math.round(size));
    }
    int scale = size >= 0.995 ? 10 : 100;
    long scaled = Math.round(size * scale);
    long decimals = scaled % scale;
    return add(scaled / scale).add(scale == 100 && decimals < 10 ? ".0" : ".").add(decimals);
  }

  public Phrase time(double nanoseconds) {
    return figure(nanoseconds / 1e6).add(" ms");
  }

  public Phrase rate(double bitsPerSecond) {
    return figure(bitsPerSecond / 1e6).add(" Mbit/s");
  }

  public Phrase size(double bytes) {
    return figure(bytes / 1e3).add(" kB");
  }

  public Phrase percent(double share) {
    return add(Math.max(0, Math.round(100 * share))).add("%");
  }

  @Override
  public String toString() {
    return new String(text, 0, length, StandardCharsets.ISO_8859_1);
  }
}
