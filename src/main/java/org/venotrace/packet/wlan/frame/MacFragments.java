package org.venotrace.packet.wlan.frame;

import java.util.HashMap;
import java.util.Map;
import org.venotrace.packet.Count;
import org.venotrace.packet.Counts;
import org.venotrace.packet.Cursor;

/** Joins 802.11 fragments. A link sends those of one frame in order, each until it is confirmed. */
public final class MacFragments {
  private static final int MAX_LINKS = 1024;

  /** The largest MSDU. */
  private static final int KEPT_BYTES = 2304;

  private final Map<Link, Partial> partials = new HashMap<>();
  private final Counts counts;

  private record Link(long transmitter, long receiver, int trafficClass) {}

  private static final class Partial {
    final byte[] data = new byte[KEPT_BYTES];
    int sequence = -1;
    int fragments;
    int captured;
    int length;
    boolean complete = true;
  }

  public MacFragments(Counts counts) {
    this.counts = counts;
  }

  /** Takes a fragment's body. At the last one, and at each retry of it, points at the whole. */
  public boolean add(MacHeader header, Cursor body) {
    counts.add(Count.WLAN_FRAGMENTS);
    if (partials.size() > MAX_LINKS) {
      finish();
    }
    Link link = new Link(header.transmitter, header.receiver, header.trafficClass);
    Partial partial = partials.computeIfAbsent(link, unused -> new Partial());
    if (partial.sequence != header.sequence
        || (header.fragment == 0 && !header.has(MacHeader.RETRY))) {
      abandon(partial);
      partial.sequence = header.sequence;
    }
    if (header.fragment == partial.fragments) {
      append(partial, body);
    }
    if (header.has(MacHeader.MORE_FRAGMENTS) || header.fragment != partial.fragments - 1) {
      return false;
    }
    partial.complete = true;
    body.set(partial.data, 0, partial.captured, partial.length);
    return true;
  }

  private static void append(Partial partial, Cursor body) {
    if (partial.captured == partial.length) {
      int kept = Math.min(body.captured, KEPT_BYTES - partial.captured);
      System.arraycopy(body.data, body.at, partial.data, partial.captured, kept);
      partial.captured += kept;
    }
    partial.length += Math.min(body.length, KEPT_BYTES);
    partial.fragments++;
  }

  private void abandon(Partial partial) {
    if (!partial.complete) {
      counts.add(Count.WLAN_INCOMPLETE_FRAMES);
    }
    partial.complete = false;
    partial.fragments = 0;
    partial.captured = 0;
    partial.length = 0;
  }

  public void finish() {
    partials.values().forEach(this::abandon);
    partials.clear();
  }
}
