package org.venotrace.path.radio;

import java.util.Arrays;
import java.util.List;

/** Measures each {@link LossSign} of one hole. NaN stands where the capture does not tell. */
final class LossSigns {
  private static final int SIGNS = LossSign.values().length;

  /** Stands for the distance to a hole that does not exist. */
  private static final double FAR = 1e6;

  /** No search goes over more packets, so heavy loss costs linear time. */
  private static final int REACH = 512;

  /** Milliseconds for four turns on the air with an aggregate in each. */
  private static final double LEAST_RETRYING = 10;

  private static final double STANDING_WAIT = 25;
  private static final double CODEL_INTERVAL = 100;

  final Hole hole;
  private final Arrivals arrivals;
  private final float[] values = new float[SIGNS];
  private final double slot;

  /** The packets that arrived before and after the hole. */
  private final int previous;

  private final int next;

  private LossSigns(Arrivals arrivals, int index, LinkSigns link) {
    this.arrivals = arrivals;
    hole = arrivals.holes.get(index);
    next = hole.next();
    previous = next - 1;
    slot = link.get(LinkSign.SLOT);
    Arrays.fill(values, Float.NaN);
    put(LossSign.SOURCE, link.get(LinkSign.SOURCE));
    put(LossSign.SLOT, slot);
    put(LossSign.BUNCHED, link.get(LinkSign.BUNCHED));
    put(LossSign.CLOSE_SPACING, link.get(LinkSign.CLOSE_SPACING));
    put(LossSign.HICCUPS, link.get(LinkSign.HICCUPS));
    put(LossSign.STALLED_HOLES, link.get(LinkSign.STALLED_HOLES));
    measurePattern(index);
    if (arrivals.encloses(hole)) {
      measurePace();
    }
    if (arrivals.encloses(hole) && arrivals.hasDelays()) {
      measureSending();
      measureStallMet(index);
      measureQueue();
    }
  }

  /** For each of the holes, in order. */
  static LossSigns[] of(Arrivals arrivals, LinkSigns link) {
    LossSigns[] all = new LossSigns[arrivals.holes.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = new LossSigns(arrivals, i, link);
    }
    new HoleLevels(arrivals, all).compare();
    return all;
  }

  /** By the signs' order. */
  float[] values() {
    return values;
  }

  double get(LossSign sign) {
    return values[sign.ordinal()];
  }

  void put(LossSign sign, double value) {
    values[sign.ordinal()] = (float) value;
  }

  /** Whether the link paused at the hole for longer than a few aggregates take. */
  boolean isStalled() {
    return arrivals.hasDelays() ? get(LossSign.SERVICE) > 15 : get(LossSign.SERVICE_SLOTS) > 50;
  }

  /** Whether the link paused anywhere near for as long as a radio's attempts must take. */
  boolean showsRetries() {
    double longest = longestService(next - 12, next + 12);
    longest = get(LossSign.STALL_MET) > longest ? get(LossSign.STALL_MET) : longest;
    longest = get(LossSign.SILENCE) > longest ? get(LossSign.SILENCE) : longest;
    return longest > LEAST_RETRYING || (get(LossSign.BUNCHED) < 0.1 && longest > 4 * slot);
  }

  /** Whether more packets were lost around it than losses that come singly would give. */
  boolean isInCluster() {
    return get(LossSign.LOST_WITHIN_32) > 1 + 3 * 64 * get(LossSign.HOLES_PER_PACKET);
  }

  boolean isQueued() {
    return get(LossSign.WAIT_BEFORE) > STANDING_WAIT;
  }

  private int arrivalAfter(Hole some) {
    return Math.min(arrivals.size - 1, some.next());
  }

  private void measurePattern(int index) {
    List<Hole> holes = arrivals.holes;
    int close = 0;
    int near = 0;
    int lone = 0;
    double nearestPackets = FAR;
    double nearestTime = FAR;
    for (int i = Math.max(0, index - 32); i < Math.min(holes.size(), index + 33); i++) {
      if (i == index) {
        continue;
      }
      Hole other = holes.get(i);
      int packets = Math.abs(other.next() - next);
      double time = Math.abs(arrivals.at[arrivalAfter(other)] - arrivals.at[arrivalAfter(hole)]);
      close += packets <= 4 ? other.count() : 0;
      near += packets <= 32 ? other.count() : 0;
      boolean alone = other.count() == 1 && arrivals.service(arrivalAfter(other)) < 10;
      lone += alone && time > 5 && time < 250 ? 1 : 0;
      nearestPackets = Math.min(nearestPackets, packets);
      nearestTime = Math.min(nearestTime, time);
    }
    put(LossSign.LOST, hole.count());
    put(LossSign.LOST_WITHIN_4, close);
    put(LossSign.LOST_WITHIN_32, near);
    put(LossSign.LONE_HOLES_NEAR, lone);
    put(LossSign.PACKETS_TO_NEAREST_HOLE, nearestPackets);
    put(LossSign.TIME_TO_NEAREST_HOLE, nearestTime);
    boolean last = index + 1 == holes.size();
    put(LossSign.PACKETS_TO_NEXT_HOLE, last ? FAR : holes.get(index + 1).next() - next);
  }

  private void measurePace() {
    double service = arrivals.service(next);
    put(LossSign.GAP, arrivals.gap(next));
    put(LossSign.SERVICE, service);
    put(LossSign.SERVICE_PER_LOST, service / hole.count());
    put(LossSign.STALL_PER_LOST, longestService(next - 3, next + 3) / hole.count());
    put(LossSign.SERVICE_SLOTS, service / slot);
    put(LossSign.STALL_IN_3_BEFORE, longestService(next - 3, next));
    put(LossSign.STALL_IN_12_BEFORE, longestService(next - 12, next));
    put(LossSign.STALL_IN_48_BEFORE, longestService(next - 48, next));
    put(LossSign.STALL_IN_3_AFTER, longestService(next + 1, next + 4));
    put(LossSign.STALL_IN_12_AFTER, longestService(next + 1, next + 13));
    put(LossSign.STALL_IN_48_AFTER, longestService(next + 1, next + 49));
    double before = slowness(next - 8, next);
    double after = slowness(next + 1, next + 9);
    put(LossSign.SLOWNESS_8_BEFORE, before);
    put(LossSign.SLOWNESS_8_AFTER, after);
    put(LossSign.SLOWNESS_32_BEFORE, slowness(next - 32, next));
    put(LossSign.SLOWNESS_32_AFTER, slowness(next + 1, next + 33));
    put(LossSign.SLOWNESS_AROUND, slowness(next - 2, next + 3));
    put(LossSign.SERVICE_AGAINST_NEIGHBOURS, service / slot / (Math.min(before, after) + 0.01));
  }

  private double longestService(int from, int to) {
    return arrivals.service(arrivals.slowest(from, to));
  }

  private double slowness(int from, int to) {
    double sum = 0;
    int count = 0;
    for (int i = Math.max(1, from); i < Math.min(arrivals.size, to); i++) {
      sum += arrivals.service(i);
      count++;
    }
    return sum / count / slot;
  }

  private void measureSending() {
    put(LossSign.SILENCE, arrivals.at[next] - Math.max(arrivals.at[previous], hole.due()));
    put(LossSign.SENT_APART, arrivals.due[next] - arrivals.due[previous]);
    if (arrivals.sawLost()) {
      put(LossSign.SENT_AFTER_PREVIOUS, hole.due() - arrivals.due[previous]);
      put(LossSign.SENT_BEFORE_NEXT, arrivals.due[next] - hole.lastDue());
    }
  }

  private void measureStallMet(int index) {
    int ahead = (int) Math.min(REACH, arrivals.underWay(hole.due(), next));
    int stall = arrivals.slowest(Math.max(1, next - ahead), next + 1);
    double sent = arrivals.sawLost() ? hole.due() : arrivals.due[next];
    put(LossSign.STALL_MET, arrivals.service(stall));
    put(LossSign.PACKETS_SINCE_STALL, next - stall);
    put(LossSign.TIME_SINCE_STALL, arrivals.at[next] - arrivals.at[stall]);
    put(LossSign.SENT_INTO_STALL, sent - arrivals.at[stall - 1]);
    put(LossSign.WAIT_BEFORE_STALL, arrivals.wait(stall - 1));
    int lost = 0;
    int earlier = index - 1;
    for (; earlier >= 0 && arrivals.holes.get(earlier).next() >= stall; earlier--) {
      lost += arrivals.holes.get(earlier).count();
    }
    put(LossSign.LOST_SINCE_STALL, lost);
    double lastHole =
        earlier < 0 ? Double.NEGATIVE_INFINITY : arrivals.at[arrivals.holes.get(earlier).next()];
    put(LossSign.TIME_FROM_HOLE_TO_STALL, Math.min(FAR, arrivals.at[stall - 1] - lastHole));
    // The last milliseconds of a stall are the turn on the air that ends it.
    put(LossSign.BEHIND_IN_STALL, behindAt(arrivals.at[stall] - 5));
  }

  private int behindAt(double time) {
    int end = next;
    while (end < Math.min(arrivals.size, next + REACH) && arrivals.due[end] < time) {
      end++;
    }
    return end - next;
  }

  private void measureQueue() {
    double now = arrivals.at[previous];
    put(LossSign.WAIT_BEFORE, arrivals.wait(previous));
    put(LossSign.WAIT_AFTER, arrivals.wait(next));
    put(LossSign.WAIT_JUMP, arrivals.wait(next) - arrivals.wait(previous));
    put(LossSign.WAIT_OF_LOST, now - hole.due());
    put(LossSign.AHEAD, arrivals.underWay(hole.due(), next));
    put(LossSign.LOST_AGAINST_AHEAD, hole.count() / (hole.count() + get(LossSign.AHEAD)));
    put(LossSign.BEHIND, behindAt(arrivals.at[next]));
    double least = Double.POSITIVE_INFINITY;
    double leastRecent = least;
    double standing = 0;
    for (int i = previous; i >= Math.max(0, previous - 4 * REACH); i--) {
      double ago = now - arrivals.at[i];
      least = Math.min(least, arrivals.wait(i));
      leastRecent = ago < CODEL_INTERVAL ? least : leastRecent;
      standing = least > STANDING_WAIT ? ago : standing;
      if (ago > (least > STANDING_WAIT ? 3 : 1) * CODEL_INTERVAL) {
        break;
      }
    }
    put(LossSign.LEAST_RECENT_WAIT, leastRecent);
    put(LossSign.STANDING, standing);
  }
}
