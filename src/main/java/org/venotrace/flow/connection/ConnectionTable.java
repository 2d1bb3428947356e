package org.venotrace.flow.connection;

import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Segment;

/**
 * The open connections by their addresses and ports. It chains the connections themselves, because
 * a {@code HashMap} would cost a key for each look-up and two more objects for each connection.
 */
public final class ConnectionTable {
  private @Nullable TrackedConnection[] buckets = new TrackedConnection[256];
  private int size;

  /** The same in both directions, and on every machine: shards depend on it. */
  public static int hash(Segment segment) {
    long source = mix(segment.sourceHigh, segment.sourceLow, segment.sourcePort);
    long destination =
        mix(segment.destinationHigh, segment.destinationLow, segment.destinationPort);
    return (int) ((source + destination) >>> 32);
  }

  /** Goes by the high bits, which leaves the low ones to spread a shard over the buckets. */
  public static int shard(int hash, int shards) {
    return (int) ((Integer.toUnsignedLong(hash) * shards) >>> 32);
  }

  /** The constants are SplitMix64's: every bit of the input reaches the high half. */
  private static long mix(long high, long low, int port) {
    long bits = (low ^ low >>> 31) * 0x9e3779b97f4a7c15L + (high ^ high >>> 31) + port;
    bits = (bits ^ bits >>> 30) * 0xbf58476d1ce4e5b9L;
    return (bits ^ bits >>> 27) * 0x94d049bb133111ebL;
  }

  public int size() {
    return size;
  }

  public @Nullable TrackedConnection find(int hash, Segment segment) {
    TrackedConnection connection = buckets[hash & (buckets.length - 1)];
    while (connection != null && !(connection.hash == hash && connection.carries(segment))) {
      connection = connection.nextInBucket;
    }
    return connection;
  }

  public void add(TrackedConnection connection) {
    if (++size > buckets.length) {
      grow();
    }
    link(connection);
  }

  public void remove(TrackedConnection connection) {
    size--;
    int bucket = connection.hash & (buckets.length - 1);
    if (buckets[bucket] == connection) {
      buckets[bucket] = connection.nextInBucket;
    }
    for (TrackedConnection other = buckets[bucket]; other != null; other = other.nextInBucket) {
      if (other.nextInBucket == connection) {
        other.nextInBucket = connection.nextInBucket;
      }
    }
    connection.nextInBucket = null;
  }

  private void link(TrackedConnection connection) {
    int bucket = connection.hash & (buckets.length - 1);
    connection.nextInBucket = buckets[bucket];
    buckets[bucket] = connection;
  }

  private void grow() {
    @Nullable TrackedConnection[] old = buckets;
    buckets = new TrackedConnection[old.length * 2];
    for (TrackedConnection chain : old) {
      for (TrackedConnection connection = chain; connection != null; ) {
        TrackedConnection next = connection.nextInBucket;
        link(connection);
        connection = next;
      }
    }
  }
}
