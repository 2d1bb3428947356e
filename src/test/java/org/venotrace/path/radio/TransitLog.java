package org.venotrace.path.radio;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.path.radio.Crossing.Transit;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;

/** Taps a simulated path, and gives what captures at the two ends of flow 0 would show. */
final class TransitLog {
  private static final class Entry {
    double sent;
    double arrived = Double.NaN;
    double acknowledged = Double.NaN;
    double ackStamp;
    boolean drewAck;
    @Nullable Mechanism lostBy;
  }

  /** An ACK on its way: how many packets had arrived when it left, and when that was. */
  private record Answer(int covered, long left) {}

  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> arrivals = new ArrayList<>();
  private final IdentityHashMap<Packet, Entry> underWay = new IdentityHashMap<>();

  private final IdentityHashMap<Packet, Answer> acks = new IdentityHashMap<>();

  private final long handling;
  private long lastArrival;
  private long lastAck;
  private int acknowledged;

  /**
   * @param handling nanoseconds that a host takes over each packet of an aggregate; 0 if it joins
   *     them
   */
  TransitLog(long handling) {
    this.handling = handling;
  }

  int sent() {
    return entries.size();
  }

  Hop dataFromSender(Hop next) {
    return tap(
        next,
        (packet, time) -> {
          Entry entry = new Entry();
          entry.sent = time / Arrivals.MILLISECOND;
          entries.add(entry);
          underWay.put(packet, entry);
        });
  }

  Hop lostBy(Mechanism mechanism) {
    return tap(Hop.NOWHERE, (packet, time) -> underWay.remove(packet).lostBy = mechanism);
  }

  Hop dataTo(Hop receiver) {
    return tap(
        receiver,
        (packet, time) -> {
          Entry entry = underWay.remove(packet);
          lastArrival = Math.max(time, lastArrival + handling);
          entry.arrived = lastArrival / Arrivals.MILLISECOND;
          arrivals.add(entry);
        });
  }

  Hop acksFromReceiver(Hop next) {
    return tap(next, (ack, time) -> acks.put(ack, new Answer(arrivals.size(), time)));
  }

  Hop acksTo(Hop sender) {
    return tap(
        sender,
        (ack, time) -> {
          lastAck = Math.max(time, lastAck + handling);
          Answer answer = acks.remove(ack);
          while (acknowledged < answer.covered()) {
            Entry entry = arrivals.get(acknowledged++);
            entry.acknowledged = lastAck / Arrivals.MILLISECOND;
            entry.ackStamp = Math.floor(answer.left() / Arrivals.MILLISECOND);
            entry.drewAck = acknowledged == answer.covered();
          }
        });
  }

  private static Hop tap(Hop next, Hop note) {
    return (packet, time) -> {
      if (packet.flow == 0) {
        note.accept(packet, time);
      }
      next.accept(packet, time);
    };
  }

  /** At the sender and at the receiver, each with and without TCP timestamps. */
  List<Crossing> crossings(double roundTrip) {
    double leastRound = Double.POSITIVE_INFINITY;
    double leastWay = leastRound;
    for (Entry entry : arrivals.subList(0, acknowledged)) {
      leastRound = Math.min(leastRound, entry.acknowledged - entry.sent);
      leastWay = Math.min(leastWay, entry.arrived - Math.floor(entry.sent));
    }
    List<Transit> atSender = new ArrayList<>();
    List<Transit> atReceiver = new ArrayList<>();
    double due = 0;
    for (Entry entry : entries) {
      if (entry.lostBy != null) {
        atSender.add(Transit.lost(entry.sent + leastRound, entry.lostBy));
        atReceiver.add(Transit.lost(due, entry.lostBy));
      } else if (Double.isNaN(entry.acknowledged)) {
        break;
      } else {
        due = Math.floor(entry.sent) + leastWay;
        atSender.add(
            new Transit(entry.sent + leastRound, entry.acknowledged, 1, entry.drewAck, null));
        atReceiver.add(new Transit(due, entry.arrived, 1, true, null));
      }
    }
    Crossing received = new Crossing(atReceiver, Arrivals.Source.PACKETS, roundTrip);
    Crossing sent = new Crossing(atSender, Arrivals.Source.ACKS, roundTrip);
    return List.of(stamped(sent), sent, received, received.withoutDelays());
  }

  private Crossing stamped(Crossing sent) {
    List<Transit> packets = sent.packets();
    double[] times = packets.stream().mapToDouble(Transit::at).toArray();
    AckHolds.remove(
        entries.stream().mapToDouble(entry -> entry.ackStamp).toArray(),
        times,
        packets.stream().mapToDouble(Transit::due).toArray());
    List<Transit> moved = new ArrayList<>();
    for (Transit packet : packets) {
      moved.add(packet.timed(packet.due(), times[moved.size()]));
    }
    return new Crossing(moved, Arrivals.Source.STAMPED_ACKS, sent.roundTrip());
  }
}
