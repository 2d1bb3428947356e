package org.venotrace.replay.wifi;

import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.QueuePlan;
import org.venotrace.sim.wifi.WifiCell;
import org.venotrace.sim.wifi.WifiStandard;
import org.venotrace.sim.wifi.WifiTransmitter;

/**
 * Two radios that follow a script.
 *
 * @param unrest how much retries and other stations disturb it between its silences
 * @param queue in front of the data's radio
 */
record ScriptedHop(WifiStandard standard, AirScript script, Unrest unrest, QueuePlan queue) {
  /**
   * The hop's background noise.
   *
   * @param errors the share of attempts that fail
   * @param neighbours the share of the airtime that other stations ask for
   */
  record Unrest(double errors, double neighbours) {}

  /** Where the hop's packets go. {@code acks} may be given times to come. */
  record Outlets(WifiTransmitter.Exits data, Hop queueDrops, Hop acks) {}

  /** Where they enter it. */
  record Inlets(Hop data, Hop acks, IntSupplier backlog) {}

  static final QueuePlan ENDLESS_QUEUE = QueuePlan.of(Discipline.DROP_TAIL, Integer.MAX_VALUE);

  /** Builds the hop for a flow that begins at {@code start}. */
  Inlets build(EventLoop loop, long start, SplittableRandom random, Outlets out) {
    WifiCell cell = new WifiCell(loop, standard, random.split());
    if (unrest.neighbours > 0) {
      cell.addNeighbour(unrest.neighbours);
    }
    ScriptedAir forth = new ScriptedAir(script, start, unrest.errors, true, random.split());
    ScriptedAir back = new ScriptedAir(script, start, unrest.errors, false, random.split());
    Hop released = (ack, time) -> out.acks.accept(ack, back.release(time));
    WifiTransmitter radio =
        cell.transmitter(queue.create(0, random.split(), out.queueDrops), forth, out.data);
    return new Inlets(
        (packet, time) ->
            (radio.backlog() < forth.room(time) ? radio : out.queueDrops).accept(packet, time),
        cell.transmitter(
            ENDLESS_QUEUE.create(0, random.split(), Hop.NOWHERE),
            back,
            new WifiTransmitter.Exits(released, Hop.NOWHERE)),
        radio::backlog);
  }
}
