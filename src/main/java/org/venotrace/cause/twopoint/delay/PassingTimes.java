package org.venotrace.cause.twopoint.delay;

import java.util.Arrays;
import org.venotrace.path.timing.Quantiles;

/**
 * When some of a flow's packets passed the second point, and when the ACK for each did. It keeps
 * the first ones, which met empty queues, and an even sample of the rest.
 */
public final class PassingTimes {
  private static final int MOST_SAMPLES = 2048;
  private static final int FIRST_SAMPLES = 32;
  private static final int MOST_WAITING = 4096;

  /** The ends and times of packets that await their ACKs, from {@link #oldest} on. */
  private long[] waiting = new long[4];

  private int oldest;
  private int newest;
  private long[] samples = new long[0];
  private int size;
  private long offered;
  private long step = 1;
  private long leastBeyond = Long.MAX_VALUE;

  /** Takes a packet that brought new data up to this byte. */
  public void addData(long end, long time) {
    if (newest == waiting.length) {
      int words = newest - oldest;
      if (words >= 2 * MOST_WAITING) {
        return;
      }
      waiting = Arrays.copyOfRange(waiting, oldest, oldest + Math.max(16, 2 * words));
      oldest = 0;
      newest = words;
    }
    waiting[newest++] = end;
    waiting[newest++] = time;
  }

  /** Takes the first ACK that reports data up to this byte. */
  public void addAck(long end, long time) {
    for (; oldest < newest && waiting[oldest] <= end; oldest += 2) {
      if (waiting[oldest] == end) {
        addSample(end, waiting[oldest + 1], time);
      }
    }
    if (oldest == newest) {
      forgetWaiting();
    }
  }

  /**
   * For when a resend passes. It draws the first ACK for the packets behind its hole if there is no
   * SACK, or if a monitor missed theirs.
   */
  public void forgetWaiting() {
    oldest = 0;
    newest = 0;
  }

  private void addSample(long end, long data, long ack) {
    leastBeyond = Math.min(leastBeyond, ack - data);
    if (offered++ % step != 0) {
      return;
    }
    if (size == MOST_SAMPLES) {
      size = FIRST_SAMPLES;
      for (int kept = FIRST_SAMPLES; kept < MOST_SAMPLES; kept += 2) {
        System.arraycopy(samples, 3 * kept, samples, 3 * size++, 3);
      }
      step *= 2;
    } else if (3 * size == samples.length) {
      samples = Arrays.copyOf(samples, 3 * Math.max(1, 2 * size));
    }
    samples[3 * size] = end;
    samples[3 * size + 1] = data;
    samples[3 * size++ + 2] = ack;
  }

  /** The least time to the receiver and back, in nanoseconds; NaN without ACKs. */
  public double leastBeyond() {
    return size == 0 ? Double.NaN : (double) leastBeyond;
  }

  /** By how much that time typically exceeds its least: what queues beyond this point. */
  public double waitBeyond() {
    double[] times = new double[size];
    Arrays.setAll(times, sample -> (double) (ackTime(sample) - dataTime(sample)));
    return size == 0 ? Double.NaN : Quantiles.select(times, size, size / 2) - leastBeyond();
  }

  int size() {
    return size;
  }

  /** The samples are in the order of this. */
  long end(int sample) {
    return samples[3 * sample];
  }

  long dataTime(int sample) {
    return samples[3 * sample + 1];
  }

  long ackTime(int sample) {
    return samples[3 * sample + 2];
  }
}
