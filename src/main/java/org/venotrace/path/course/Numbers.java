package org.venotrace.path.course;

import java.util.Arrays;

/** A growing list of numbers, with the summaries that inference needs. */
public final class Numbers {
  private double[] values = new double[16];
  private int size;

  public static Numbers of(double... values) {
    Numbers numbers = new Numbers();
    Arrays.stream(values).forEach(numbers::add);
    return numbers;
  }

  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  public int size() {
    return size;
  }

  double get(int index) {
    return values[index];
  }

  double[] toArray() {
    return Arrays.copyOf(values, size);
  }

  double[] sorted() {
    double[] copy = toArray();
    Arrays.sort(copy);
    return copy;
  }

  /** The value below which this share lies, between neighbours if need be; NaN if empty. */
  public double quantile(double share) {
    if (size == 0) {
      return Double.NaN;
    }
    double[] sorted = sorted();
    double place = share * (size - 1);
    int below = (int) place;
    return sorted[below]
        + (place - below) * (sorted[Math.min(size - 1, below + 1)] - sorted[below]);
  }

  public double mean() {
    return Arrays.stream(values, 0, size).sum() / size;
  }

  public double median() {
    return quantile(0.5);
  }

  /** The distance between the quartiles. */
  public double spread() {
    return quantile(0.75) - quantile(0.25);
  }

  /** The mean of the middle half: as robust as a median, and finer where values take few levels. */
  public double midmean() {
    double[] sorted = sorted();
    double sum = 0;
    for (int i = size / 4; i < size - size / 4; i++) {
      sum += sorted[i];
    }
    return sum / (size - size / 4 * 2);
  }
}
