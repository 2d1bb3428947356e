package org.venotrace.replay.wired;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Cause;
import org.venotrace.path.Policer;
import org.venotrace.path.course.Reordering;
import org.venotrace.replay.world.LossScript;
import org.venotrace.replay.world.Stage;
import org.venotrace.replay.world.World;
import org.venotrace.sim.Delay;
import org.venotrace.sim.Hop;
import org.venotrace.sim.link.BaseStation;
import org.venotrace.sim.link.DropTailLink;
import org.venotrace.sim.link.LossPattern;
import org.venotrace.sim.link.QueuedLink;
import org.venotrace.sim.link.Service;
import org.venotrace.sim.link.TokenGate;
import org.venotrace.sim.queue.QueuePlan;

/**
 * Policer, queue and link, reordering, random loss and delay, and then the way back.
 *
 * @param losesEarly whether the random loss lies in front of all that instead
 */
record WiredWorld(
    @Nullable Policer policer,
    ForeignDrops foreign,
    QueuePlan queue,
    LinkPlan link,
    OtherTraffic others,
    Reordering reordering,
    LossScript losses,
    boolean losesEarly,
    long roundTrip,
    AckRoute wayBack,
    List<Reenactment.Stop> stalls)
    implements World {

  @Override
  public Ways lay(Stage stage) {
    BaseStation[] stations = new BaseStation[stage.replayed()];
    Arrays.setAll(stations, flow -> new BaseStation());
    Hop own =
        Reenactment.reordering(
            reordering, Reenactment.stalling(stalls, lastHop(stage, stations), stage), stage.loop);
    Hop[] othersOut = {Hop.NOWHERE};
    Hop uploadAcks = new Delay(stage.loop, roundTrip / 2, stage.farEnd());
    Hop neck =
        QueuedLink.of(
            stage.loop,
            link.service(stage.start, stage.random.split()),
            queue,
            stage.random.split(),
            (packet, time) ->
                (stage.isReplayed(packet)
                        ? own
                        : stage.isOfUpload(packet) ? uploadAcks : othersOut[0])
                    .accept(packet, time),
            stage.dropped(Cause.CONGESTIVE));
    othersOut[0] =
        others.start(stage, neck, roundTrip, 8e9 * stage.packetBytes() / link.bitsPerSecond());
    return new Ways(entrance(stage, neck), acks(stage, stations, neck));
  }

  private Hop entrance(Stage stage, Hop neck) {
    Hop next = foreign.before(neck, stage.dropped(Cause.CONGESTIVE), stage.start);
    if (policer != null) {
      next =
          new TokenGate(policer.rateBps(), (double) policer.burstBytes(), 0)
              .policer(next, stage.dropped(Cause.POLICED));
    }
    if (policer != null || link.burstBytes() > 0) {
      // While the tokens last, the sender's own line sets the pace.
      Service line = link.line(policer != null ? policer.rateBps() : link.bitsPerSecond());
      next = new DropTailLink(line, Integer.MAX_VALUE, new Delay(stage.loop, 0, next), Hop.NOWHERE);
    }
    return losesEarly
        ? losses.pattern(stage.random.split()).before(next, stage.dropped(Cause.RANDOM))
        : next;
  }

  /** The streams cross one radio, and Snug's base station numbers each by itself. */
  private Hop lastHop(Stage stage, BaseStation[] stations) {
    LossPattern pattern = losesEarly ? LossPattern.NONE : losses.pattern(stage.random.split());
    Hop forth = new Delay(stage.loop, roundTrip / 2, stage.farEnd());
    return byFlow(
        Arrays.stream(stations)
            .map(one -> one.down(pattern, forth, stage.dropped(Cause.RANDOM)))
            .toArray(Hop[]::new));
  }

  private Hop acks(Stage stage, BaseStation[] stations, Hop neck) {
    Hop home = new Delay(stage.loop, roundTrip / 2, stage.nearEnd());
    Hop back = wayBack.lay(stage, Reenactment.jitter(home, stage.random.split()), neck);
    return byFlow(
        Arrays.stream(stations).map(one -> one.up(LossPattern.NONE, back)).toArray(Hop[]::new));
  }

  private static Hop byFlow(Hop[] hops) {
    return hops.length == 1 ? hops[0] : (packet, time) -> hops[packet.flow].accept(packet, time);
  }
}
