package org.venotrace.replay;

import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import java.util.Map;
import java.util.SplittableRandom;
import org.venotrace.cause.Cause;
import org.venotrace.path.Policer;
import org.venotrace.path.course.CrossTraffic;
import org.venotrace.sender.Sender;
import org.venotrace.sender.Senders;
import org.venotrace.sender.Settings;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Delay;
import org.venotrace.sim.Demand;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Source;
import org.venotrace.sim.Stack;
import org.venotrace.sim.Timer;
import org.venotrace.sim.Transport;
import org.venotrace.sim.link.BaseStation;
import org.venotrace.sim.link.DropTailLink;
import org.venotrace.sim.link.LossPattern;

/**
 * Builds one world, and runs one sender in it: sender, policer, queue and link, reordering, radio,
 * delay, receiver, and the delay back.
 */
final class Emulation {
  private static final int OWN_FLOW = 0;

  private final InferredPath path;
  private final World world;
  private final PathChanges changes;
  private final Stack stack;
  private final Tap tap;
  private final EventLoop loop = new EventLoop();
  private final SplittableRandom random;
  private final long roundTrip;
  private final double packetTime;
  private final long start;
  private final Hop[] exits;
  private final DropTailLink bottleneck;
  private long packetsLeft;

  Emulation(InferredPath path, World world, PathChanges changes, Stack stack, Tap tap) {
    this.tap = tap;
    this.path = path;
    this.world = world;
    this.changes = changes;
    this.stack = stack;
    random = new SplittableRandom(world.seed());
    Double rttMs = changes.rttMs();
    roundTrip = Math.max(2, (long) (rttMs == null ? path.course.roundTrip * 1e9 : rttMs * 1e6));
    // The phase against the kernel's ticks is a matter of chance.
    start = 2 * roundTrip + random.nextLong(256 * MILLISECOND);
    packetsLeft = Budget.of(path).packets();
    exits = new Hop[1 + world.rivals().count()];
    Double mbps = changes.mbps();
    Integer buffer = changes.buffer();
    double speed =
        mbps == null ? world.speed() : mbps * 1e6 / world.channel().link().bitsPerSecond();
    packetTime = 1e9 * path.line.packetBytes() * world.channel().link().secondsPerByte() / speed;
    bottleneck =
        new DropTailLink(
            Reenactment.service(world.channel().link(), speed, start, random.split()),
            buffer == null ? world.buffer() : buffer,
            this::leaveLink,
            dropped(Cause.CONGESTIVE));
  }

  private void enterQueue(Packet packet, long time) {
    if (--packetsLeft < 0) {
      loop.stop();
    }
    bottleneck.accept(packet, time);
  }

  private void leaveLink(Packet packet, long time) {
    if (packet.flow != Packet.CROSS_TRAFFIC) {
      exits[packet.flow].accept(packet, time);
    }
  }

  private Hop dropped(Cause cause) {
    return (packet, time) -> {
      if (packet.flow == OWN_FLOW) {
        tap.onDrop(packet, cause);
      }
    };
  }

  Run run(String algorithm) {
    Observer observer = new Observer(path, start);
    Transport transport = path.hosts.transport(roundTrip, random.nextDouble());
    ConnectionPlan connection =
        new ConnectionPlan(loop, OWN_FLOW, transport, sender(algorithm), path.bursts.demand(start));
    BaseStation radio = new BaseStation();
    Delay back = new Delay(loop, roundTrip / 2, Hop.NOWHERE);
    Hop receiver = stack.receiver(connection, radio.up(LossPattern.NONE, lagged(back)));
    Hop air = radio.down(losses(), new Delay(loop, roundTrip / 2, receiver), dropped(Cause.RANDOM));
    exits[OWN_FLOW] =
        observer.afterQueue(Reenactment.reordering(path.course.reordering, air, loop));

    Policer policer = path.course.policer;
    Hop queue = world.foreign().before(this::enterQueue, dropped(Cause.CONGESTIVE), start);
    Hop entry = policer == null ? queue : new Policing(policer, queue, dropped(Cause.POLICED));
    Source[] source = new Source[1];
    source[0] =
        stack.source(
            connection,
            (packet, time) -> {
              observer.onSend(packet.seq, time, source[0]);
              tap.onData(packet, time);
              entry.accept(packet, time);
            });
    back.leadTo(
        (ack, time) -> {
          tap.onAck(ack, time);
          source[0].accept(ack, time);
        });
    addOthers(transport);
    tap.onOpen(transport, source[0].application(), start);
    source[0].application().onFinish(loop::stop);
    // A sender that has all but stalled is not waited for without end.
    loop.runUntil(start + Math.round(1000 * Math.min(1e6, 60 + path.bursts.duration())) * SECOND);
    return observer.finish(source[0]);
  }

  /**
   * Lets what is still under way arrive: a late D-SACK tells a capture's reader of a needless
   * resend.
   */
  void drain() {
    loop.runUntil(loop.now() + 2 * roundTrip + SECOND);
  }

  private Sender sender(String algorithm) {
    return Senders.named(algorithm).create(new Settings(stack.form(), random.nextLong(), Map.of()));
  }

  private LossPattern losses() {
    Double rate = changes.loss();
    return rate == null
        ? world.losses().pattern(random.split())
        : LossPattern.random(rate, path.losses.meanRun(), random.split());
  }

  private Hop lagged(Hop next) {
    return Reenactment.lagging(world.channel().lag(), next, start, random.split());
  }

  private void addOthers(Transport own) {
    World.Rivals rivals = world.rivals();
    Double changed = changes.loss();
    double lossRate = changed == null || rivals.lossRate() == 0 ? rivals.lossRate() : changed;
    // Round trips that differ by a part of a packet's time would lock one flow out of the queue.
    double packets = Math.rint((rivals.distance() - 1) * roundTrip / packetTime);
    long oneWay = Math.max(1, Math.round((roundTrip + packets * packetTime) / 2));
    for (int flow = 1; flow <= rivals.count(); flow++) {
      Transport transport =
          new Transport(own.segmentBytes(), own.headerBytes(), Short.MAX_VALUE, true, 2 * oneWay);
      Demand demand = Demand.endless(start + (long) ((random.nextDouble() - 0.5) * roundTrip));
      ConnectionPlan connection =
          new ConnectionPlan(loop, flow, transport, sender(rivals.algorithm()), demand);
      Delay back = new Delay(loop, oneWay, stack.source(connection, this::enterQueue));
      Hop forth = new Delay(loop, oneWay, stack.receiver(connection, lagged(back)));
      LossPattern pattern = LossPattern.random(lossRate, path.losses.meanRun(), random.split());
      exits[flow] = new BaseStation().down(pattern, forth, Hop.NOWHERE);
    }
    CrossTraffic cross = path.course.cross;
    if (cross != null && rivals.count() == 0) {
      new CrossSource(cross).setNext();
    }
  }

  /** Sends full packets at the times at which the recorded cross traffic took the link. */
  private final class CrossSource extends Timer {
    private final CrossTraffic cross;
    private final double step;
    private double taken;

    CrossSource(CrossTraffic cross) {
      super(Emulation.this.loop);
      this.cross = cross;
      step = path.line.packetSeconds(path.course.link) / world.crossScale();
      taken = step * random.nextDouble();
    }

    void setNext() {
      set(start + (long) (cross.timeOf(taken) * 1e9));
      taken += step;
    }

    @Override
    protected void fire() {
      enterQueue(new Packet(Packet.CROSS_TRAFFIC, 0, path.line.packetBytes()), loop.now());
      setNext();
    }
  }
}
