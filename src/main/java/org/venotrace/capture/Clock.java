package org.venotrace.capture;

/** Turns the frames' time stamps into a time since the first frame that never decreases. */
public final class Clock {
  /** Frames stamped on different cores or queues are out of order by less than this. */
  static final long JITTER = 10_000_000;

  /** A clock that returns within this many frames had not stepped: those frames were misdated. */
  private static final int EXCURSION_FRAMES = 256;

  /** The year 2116. Later stamps are damage, and sums of them would overflow. */
  private static final long LATEST = Long.MAX_VALUE / 2;

  private final Resolution resolution = new Resolution();
  private boolean started;
  private long start;
  private long latestStamp;
  private long now;
  private long steps;
  private long disordered;
  private long firstStepFrame;
  private long firstStep;

  private long stampBeforeStep;
  private long nowBeforeStep;
  private long step;
  private long excursionEnd;

  /** Nanoseconds since the first frame. */
  public long timeOf(Frame frame) {
    long stamp = Math.max(0, Math.min(LATEST, frame.time));
    if (stamp < latestStamp || frame.number <= excursionEnd || !started) {
      repair(stamp, frame.number);
    } else {
      advanceTo(stamp);
    }
    return now;
  }

  private void advanceTo(long stamp) {
    if (!resolution.isSettled()) {
      resolution.step(stamp - latestStamp);
    }
    now = Math.min(LATEST, now + stamp - latestStamp);
    latestStamp = stamp;
  }

  private void repair(long stamp, long number) {
    long back = latestStamp - stamp;
    if (!started) {
      started = true;
      start = stamp;
      latestStamp = stamp;
    } else if (back > JITTER) {
      stepBack(stamp, number);
    } else if (back > 0) {
      disordered++;
    } else if (stamp >= stampBeforeStep && -back > step / 2) {
      now = Math.max(now, Math.min(LATEST, nowBeforeStep + stamp - stampBeforeStep));
      latestStamp = stamp;
      excursionEnd = 0;
    } else {
      advanceTo(stamp);
    }
  }

  /** How long the step itself took is unknown, so the frames on its two sides get one time. */
  private void stepBack(long stamp, long number) {
    step = latestStamp - stamp;
    stampBeforeStep = latestStamp;
    nowBeforeStep = now;
    excursionEnd = number + EXCURSION_FRAMES;
    latestStamp = stamp;
    if (steps++ == 0) {
      firstStepFrame = number;
      firstStep = step;
    }
  }

  /** The stamp of the first frame, in nanoseconds since 1970. */
  public long start() {
    return start;
  }

  public long now() {
    return now;
  }

  public long steps() {
    return steps;
  }

  public long firstStepFrame() {
    return firstStepFrame;
  }

  /** By how many nanoseconds the clock first went back. */
  public long firstStep() {
    return firstStep;
  }

  /** The nanoseconds between ticks, if that is about a millisecond or more; else 0. */
  public long coarseTick() {
    return resolution.coarseTick();
  }

  /** Frames that were a little early, and took the time of the frame before them. */
  public long disordered() {
    return disordered;
  }
}
