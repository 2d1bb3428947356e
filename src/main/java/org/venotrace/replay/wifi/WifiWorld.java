package org.venotrace.replay.wifi;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Cause;
import org.venotrace.path.Policer;
import org.venotrace.replay.world.Stage;
import org.venotrace.replay.world.World;
import org.venotrace.sim.Delay;
import org.venotrace.sim.Hop;
import org.venotrace.sim.link.BaseStation;
import org.venotrace.sim.link.LossPattern;
import org.venotrace.sim.link.QueuedLink;
import org.venotrace.sim.link.Service;
import org.venotrace.sim.link.TokenGate;
import org.venotrace.sim.queue.QueuePlan;
import org.venotrace.sim.wifi.WifiTransmitter;

/**
 * A policer if the user adds one, a wired link, and then the Wi-Fi hop. All of the wire's delay
 * lies on the way back, so that the hop runs on the clock by which the recording's packets left.
 *
 * @param stationQueue the packets that an uploading station lets wait; 0 for a download
 */
record WifiWorld(
    @Nullable Policer policer, Wire wire, ScriptedHop hop, int stationQueue, long roundTrip)
    implements World {
  /** The link before the radio. */
  record Wire(double bitsPerSecond, QueuePlan queue) {}

  @Override
  public Ways lay(Stage stage) {
    BaseStation[] stations = new BaseStation[stage.replayed()];
    Arrays.setAll(stations, flow -> new BaseStation());
    Delay home = new Delay(stage.loop, roundTrip, stage.nearEnd());
    Hop lost = stage.dropped(Cause.RANDOM);
    boolean download = stationQueue == 0;
    // Snug's base station numbers what has left its queue. An upload's losses come before it.
    var exits =
        new WifiTransmitter.Exits(
            byFlow(stage, flow -> stations[flow].down(LossPattern.NONE, stage.farEnd(), lost)),
            download
                ? byFlow(stage, flow -> stations[flow].down(() -> true, Hop.NOWHERE, lost))
                : lost);
    Hop acksOut = byFlow(stage, flow -> stations[flow].up(LossPattern.NONE, home));
    var outlets = new ScriptedHop.Outlets(exits, stage.dropped(Cause.CONGESTIVE), acksOut);
    ScriptedHop.Inlets radios = hop.build(stage.loop, stage.start, stage.random.split(), outlets);
    Hop entrance = policed(stage, wired(stage, radios.data()));
    if (!download) {
      StationThrottle throttle = new StationThrottle(stationQueue, stage.replayed());
      home.leadTo(throttle.acks(radios.backlog(), stage.nearEnd()));
      entrance = throttle.segments(entrance);
    }
    return new Ways(entrance, radios.acks());
  }

  private Hop wired(Stage stage, Hop next) {
    return QueuedLink.of(
        stage.loop,
        Service.atRate(wire.bitsPerSecond),
        wire.queue,
        stage.random.split(),
        new Delay(stage.loop, 0, next),
        stage.dropped(Cause.CONGESTIVE));
  }

  private Hop policed(Stage stage, Hop next) {
    return policer == null
        ? next
        : new TokenGate(policer.rateBps(), (double) policer.burstBytes(), 0)
            .policer(next, stage.dropped(Cause.POLICED));
  }

  private static Hop byFlow(Stage stage, IntFunction<Hop> make) {
    Hop[] hops = new Hop[stage.replayed()];
    Arrays.setAll(hops, make);
    return hops.length == 1 ? hops[0] : (packet, time) -> hops[packet.flow].accept(packet, time);
  }
}
