package org.venotrace.sim.wifi;

import java.util.SplittableRandom;

/** One direction over a {@link FadingSignal}: its rate control, its errors and its retry limit. */
public final class ModelledAir implements AirConditions {
  /**
   * How a radio behaves.
   *
   * @param fixedRate bits a second, or 0 for a rate that follows the signal
   * @param retries attempts after the first, before a frame is given up
   * @param away nanoseconds at the end of each {@code awayEvery} for which the station is on
   *     another channel, and frames wait for it
   */
  public record Habits(
      WifiStandard standard, double fixedRate, int retries, long away, long awayEvery) {}

  private static final double ERRORS_AT_SENSITIVITY = 0.1;
  private static final double SENSITIVITY_BYTES = 1000;

  /** Coded OFDM's errors fall tenfold with about this much more signal. */
  private static final double DB_PER_DECADE = 1.5;

  private static final int FAILURES_PER_STEP_DOWN = 2;

  private final Habits habits;
  private final FadingSignal signal;
  private final SplittableRandom random;

  /** The mean number of errors in each byte of the present turn. */
  private double errorsPerByte;

  public ModelledAir(Habits habits, FadingSignal signal, SplittableRandom random) {
    this.habits = habits;
    this.signal = signal;
    this.random = random;
  }

  @Override
  public long nextContact(long time) {
    if (habits.away == 0) {
      return time;
    }
    long left = habits.awayEvery - time % habits.awayEvery;
    return left <= habits.away ? time + left : time;
  }

  @Override
  public double rate(long time, int failures) {
    WifiStandard standard = habits.standard;
    double db = signal.db(time);
    boolean fixed = habits.fixedRate > 0;
    int index =
        fixed
            ? standard.indexForRate(habits.fixedRate)
            : Math.max(
                0, standard.indexForSignal(signal.recentDb()) - failures / FAILURES_PER_STEP_DOWN);
    double decades = (standard.neededDb(index) - db) / DB_PER_DECADE;
    errorsPerByte =
        -StrictMath.log1p(-ERRORS_AT_SENSITIVITY) / SENSITIVITY_BYTES * StrictMath.pow(10, decades);
    return fixed ? habits.fixedRate : standard.rate(index);
  }

  @Override
  public Attempt attempt(int packetBytes, int failures, boolean collided) {
    if (!collided && random.nextDouble() < StrictMath.exp(-errorsPerByte * packetBytes)) {
      return Attempt.ARRIVES;
    }
    return failures < habits.retries ? Attempt.RETRY : Attempt.GIVEN_UP;
  }
}
