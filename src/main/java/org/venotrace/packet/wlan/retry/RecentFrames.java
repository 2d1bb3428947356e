package org.venotrace.packet.wlan.retry;

import org.jspecify.annotations.Nullable;

/**
 * The latest data frames, by transmitter, receiver, traffic class and sequence number. One ring
 * serves all stations, so memory does not grow with their number. Each bucket is a chain from its
 * newest frame back, which ends by itself where the ring has been overwritten.
 */
final class RecentFrames {
  /** Eight times the largest Block Ack window. */
  private static final int CAPACITY = 8192;

  private static final int BUCKET_BITS = 14;

  private final Mpdu[] ring = new Mpdu[CAPACITY];
  private final long[] newestInBucket = new long[1 << BUCKET_BITS];

  /** Frames are counted from a full turn of the ring, so that 0 is one that is forgotten. */
  private long newest = CAPACITY;

  RecentFrames() {
    for (int i = 0; i < CAPACITY; i++) {
      ring[i] = new Mpdu();
    }
  }

  static int number(int trafficClass, int sequence) {
    return trafficClass << 12 | (sequence & 0xfff);
  }

  /** The newest frame under that key. */
  @Nullable Mpdu find(long transmitter, long receiver, int number) {
    long serial = newestInBucket[bucket(transmitter, receiver, number)];
    while (newest - serial < CAPACITY) {
      Mpdu frame = ring[(int) serial & (CAPACITY - 1)];
      if (frame.number == number
          && frame.transmitter == transmitter
          && frame.receiver == receiver) {
        return frame;
      }
      serial = frame.olderInBucket;
    }
    return null;
  }

  /** An empty entry, in place of the oldest. */
  Mpdu add(long transmitter, long receiver, int number) {
    Mpdu frame = ring[(int) ++newest & (CAPACITY - 1)];
    int bucket = bucket(transmitter, receiver, number);
    frame.settle();
    frame.clear();
    frame.transmitter = transmitter;
    frame.receiver = receiver;
    frame.number = number;
    frame.olderInBucket = newestInBucket[bucket];
    newestInBucket[bucket] = newest;
    return frame;
  }

  void settleAll() {
    for (Mpdu frame : ring) {
      frame.settle();
    }
  }

  /** A link's consecutive frames fall in consecutive buckets, which is kind to the cache. */
  private static int bucket(long transmitter, long receiver, int number) {
    long link = (transmitter * 31 + receiver + ((long) (number >> 12) << 48)) * 0x9e3779b97f4a7c15L;
    return ((int) (link >>> (Long.SIZE - BUCKET_BITS)) + number) & ((1 << BUCKET_BITS) - 1);
  }
}
