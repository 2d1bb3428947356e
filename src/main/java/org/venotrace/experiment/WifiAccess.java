package org.venotrace.experiment;

import java.util.SplittableRandom;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.link.QueuedLink;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.QueuePlan;
import org.venotrace.sim.wifi.FadingSignal;
import org.venotrace.sim.wifi.ModelledAir;
import org.venotrace.sim.wifi.WifiCell;
import org.venotrace.sim.wifi.WifiStandard;
import org.venotrace.sim.wifi.WifiTransmitter;

/** The Wi-Fi hop of a scenario: an access point, and one client at which all flows end or begin. */
final class WifiAccess {
  /** Where one flow's packets go from one radio. */
  record Route(Hop delivered, Hop givenUp, Hop dropped) {
    /** Lost ACKs are not counted. */
    static Route ofAcks(Hop delivered) {
      return new Route(delivered, Hop.NOWHERE, Hop.NOWHERE);
    }
  }

  final Direction down;
  final Direction up;
  private final WifiCell cell;

  /** Packets in either radio or its queue, and their sum over time. */
  private int held;

  private int mostHeld;
  private double packetTime;
  private long changedAt;
  private long drops;

  WifiAccess(EventLoop loop, Values values, int flows, SplittableRandom random) {
    WifiStandard standard = values.choice(WifiKnobs.STANDARD, WifiStandard.class);
    cell = new WifiCell(loop, standard, random.split());
    // The channel is the same both ways.
    FadingSignal signal =
        new FadingSignal(
            values.number(WifiKnobs.SIGNAL), values.number(WifiKnobs.FADING), random.split());
    var habits =
        new ModelledAir.Habits(
            standard,
            values.numberOr(WifiKnobs.RATE, 0) * 1e6,
            values.whole(WifiKnobs.RETRIES),
            values.nanos(WifiKnobs.AWAY),
            values.nanos(WifiKnobs.AWAY_EVERY));
    QueuePlan queue =
        QueuePlan.of(
                Discipline.labelled(values.text(WifiKnobs.QUEUE)), values.whole(WifiKnobs.BUFFER))
            .withEcn(true)
            .withTarget(WifiCell.CODEL_TARGET);
    down = new Direction(flows, queue, habits, signal, random.split());
    up = new Direction(flows, queue, habits, signal, random.split());
    for (int i = 0; i < values.whole(WifiKnobs.NEIGHBOURS); i++) {
      cell.addNeighbour(1);
    }
  }

  /** One of the two radios, with its queue. */
  final class Direction {
    private static final double FULL_PACKET_BITS = 12_000;

    private final Route[] routes;
    private final WifiTransmitter radio;

    private Direction(
        int flows,
        QueuePlan queue,
        ModelledAir.Habits habits,
        FadingSignal signal,
        SplittableRandom random) {
      routes = new Route[flows];
      long fullPacket = (long) (FULL_PACKET_BITS * EventLoop.SECOND / habits.standard().topRate());
      radio =
          cell.transmitter(
              queue.create(fullPacket, random.split(), this::drop),
              new ModelledAir(habits, signal, random.split()),
              new WifiTransmitter.Exits(
                  (packet, time) -> leave(packet, time).delivered.accept(packet, time),
                  (packet, time) -> leave(packet, time).givenUp.accept(packet, time)));
    }

    /** The way in for a flow's packets. */
    Hop carry(int flow, Route route) {
      routes[flow] = route;
      return (packet, time) -> {
        count(1, time);
        radio.accept(packet, time);
      };
    }

    private Route leave(Packet packet, long time) {
      count(-1, time);
      return routes[packet.flow];
    }

    private void drop(Packet packet, long time) {
      drops++;
      leave(packet, time).dropped.accept(packet, time);
    }
  }

  private void count(int change, long time) {
    packetTime += (double) held * (time - changedAt);
    changedAt = time;
    held += change;
    mostHeld = Math.max(mostHeld, held);
  }

  int occupancy() {
    return held;
  }

  /** The load up to the loop's present time. Neighbours count in the use of the air. */
  QueuedLink.Load load(long now) {
    count(0, now);
    return new QueuedLink.Load((double) cell.busyTime() / now, packetTime / now, mostHeld, drops);
  }
}
