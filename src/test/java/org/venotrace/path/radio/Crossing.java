package org.venotrace.path.radio;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The packets of one leg with the true fate of each, and ways to vary them. Times are in
 * milliseconds.
 */
record Crossing(List<Transit> packets, Arrivals.Source source, double roundTrip) {
  /**
   * @param at NaN if it was lost
   * @param lostBy null if it arrived, or was only taken for lost
   */
  record Transit(double due, double at, int bytes, boolean exact, @Nullable Mechanism lostBy) {
    static Transit lost(double due, @Nullable Mechanism by) {
      return new Transit(due, Double.NaN, 0, false, by);
    }

    boolean isLost() {
      return Double.isNaN(at);
    }

    Transit timed(double dueAt, double arrivedAt) {
      return new Transit(dueAt, arrivedAt, bytes, exact, lostBy);
    }
  }

  /** The two functions take a packet's place in its leg. */
  static Crossing of(
      Arrivals arrivals, IntPredicate isLost, IntFunction<@Nullable Mechanism> lostBy) {
    List<Transit> packets = new ArrayList<>();
    for (int i = 0, index = 0; i <= arrivals.size; i++) {
      if (index < arrivals.holes.size() && arrivals.holes.get(index).next() == i) {
        Hole hole = arrivals.holes.get(index++);
        for (int place = hole.first(); place <= hole.last(); place++) {
          if (isLost.test(place)) {
            double due = place == hole.first() ? hole.due() : hole.lastDue();
            packets.add(Transit.lost(due, lostBy.apply(place)));
          }
        }
      }
      if (i < arrivals.size) {
        packets.add(
            new Transit(
                arrivals.due[i], arrivals.at[i], arrivals.bytes[i], arrivals.exact[i], null));
      }
    }
    return new Crossing(packets, arrivals.source, arrivals.roundTrip);
  }

  /** A packet's place is its index here. */
  Arrivals arrivals() {
    Arrivals arrivals = new Arrivals(packets.size(), source, roundTrip);
    for (int i = 0; i < packets.size(); i++) {
      Transit packet = packets.get(i);
      if (packet.isLost()) {
        arrivals.lose(i, packet.due);
      } else {
        arrivals.add(i, packet.due, packet.at, packet.bytes, packet.exact);
      }
    }
    return arrivals;
  }

  boolean upstream() {
    return source == Arrivals.Source.PACKETS;
  }

  private Crossing with(List<Transit> others) {
    return new Crossing(others, source, roundTrip);
  }

  Crossing part(int from, int most) {
    return with(packets.subList(from, Math.min(packets.size(), from + most)));
  }

  boolean hasTimestamps() {
    return source == Arrivals.Source.STAMPED_ACKS
        || (upstream() && !packets.isEmpty() && !Double.isNaN(packets.get(0).due));
  }

  /** As a receiver sees a sender that has no TCP timestamps. */
  Crossing withoutDelays() {
    return with(packets.stream().map(packet -> packet.timed(Double.NaN, packet.at)).toList());
  }

  /** With about so many more packets lost, at random and without a trace in the timing. */
  Crossing withWireLosses(double count, Random random) {
    List<Transit> fewer = new ArrayList<>();
    for (Transit packet : packets) {
      boolean lost = !packet.isLost() && random.nextDouble() * packets.size() < count;
      double due = upstream() && !fewer.isEmpty() ? fewer.get(fewer.size() - 1).due : packet.due;
      fewer.add(lost ? Transit.lost(due, Mechanism.WIRE) : packet);
    }
    return with(fewer);
  }

  /**
   * The labs' hosts are more punctual than real ones. This adds what a wired path also does to the
   * times: jitter, interrupts or cable grants that come at intervals, and a host's rare pauses.
   */
  Crossing disturbed(Random random) {
    double jitter = 0.01 * StrictMath.pow(50, random.nextDouble());
    double interval = random.nextBoolean() ? 0 : 0.05 * StrictMath.pow(80, random.nextDouble());
    double pauses = random.nextBoolean() ? 0 : 0.002 * random.nextDouble();
    List<Transit> rough = new ArrayList<>();
    double exact = Double.NEGATIVE_INFINITY;
    double time = exact;
    for (Transit packet : packets) {
      if (packet.at > exact) {
        exact = packet.at;
        double at = exact - jitter * StrictMath.log(1 - random.nextDouble());
        at += random.nextDouble() < pauses ? StrictMath.pow(20, random.nextDouble()) : 0;
        time = Math.max(time + 0.005, interval > 0 ? Math.ceil(at / interval) * interval : at);
      }
      rough.add(packet.isLost() ? packet : packet.timed(packet.due, time));
    }
    return with(rough);
  }
}
