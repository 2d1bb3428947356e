package org.venotrace.path;

import java.util.function.IntToDoubleFunction;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Quantiles;

/** The time that each row of a trace spent in the queues of one direction, in nanoseconds. */
public final class Waits {
  static final Waits UNKNOWN = new Waits(new float[0], Double.NaN, Double.NaN);

  private static final int SAMPLES = 255;

  private final float[] ofRows;
  private final double longest;
  private final double resolution;

  private Waits(float[] ofRows, double longest, double resolution) {
    this.ofRows = ofRows;
    this.longest = longest;
    this.resolution = resolution;
  }

  /**
   * Takes the wait of each packet of the leg; a row whose own is NaN gets that of the one before.
   */
  static Waits of(Leg leg, int rows, IntToDoubleFunction ofPacket, double resolution) {
    if (!leg.hasDelays) {
      return UNKNOWN;
    }
    float[] waits = new float[rows];
    float wait = 0;
    float longest = 0;
    for (int i = 0, row = 0; row < rows; row++) {
      if (i < leg.size && leg.row[i] == row) {
        double own = ofPacket.applyAsDouble(i);
        wait = Double.isNaN(own) ? wait : (float) own;
        longest = wait > longest ? wait : longest;
        i++;
      }
      waits[row] = wait;
    }
    return new Waits(waits, longest, resolution);
  }

  public boolean areKnown() {
    return ofRows.length > 0;
  }

  /** NaN if not known. */
  public double of(int row) {
    return row < ofRows.length ? ofRows[row] : Double.NaN;
  }

  public double longest() {
    return longest;
  }

  /** By how much a wait may be too long. */
  public double resolution() {
    return resolution;
  }

  /** The median, or NaN. */
  double typical() {
    int count = Math.min(SAMPLES, ofRows.length);
    double[] sample = new double[count];
    for (int i = 0; i < count; i++) {
      sample[i] = ofRows[(int) ((long) i * ofRows.length / count)];
    }
    return count == 0
        ? Double.NaN
        : Math.max(0, Quantiles.select(sample, count, count / 2) - resolution / 2);
  }
}
