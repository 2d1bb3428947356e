package org.venotrace.experiment;

import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.venotrace.experiment.WifiAccess.Route;
import org.venotrace.sender.Sender;
import org.venotrace.sender.Settings;
import org.venotrace.sim.ClassicStack;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Delay;
import org.venotrace.sim.Demand;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Source;
import org.venotrace.sim.Stack;
import org.venotrace.sim.StackKind;
import org.venotrace.sim.TimerRules;
import org.venotrace.sim.Transport;
import org.venotrace.sim.link.BaseStation;
import org.venotrace.sim.link.DropTailLink;
import org.venotrace.sim.link.LossPattern;
import org.venotrace.sim.link.Service;

/** All that one flow has to itself: source, access link, radio, receiver and the way back. */
final class Endpoints {
  static final int HEADER_BYTES = 40;
  private static final int TIMESTAMP_BYTES = 12;

  /**
   * Which flow this is.
   *
   * @param rank its place within its group
   */
  record Place(int flow, int groupIndex, Group group, int rank, Values values) {}

  /** The shared links that a flow's segments and its ACKs enter; null where there is none. */
  record Ways(Hop data, @Nullable Hop acks, @Nullable WifiAccess wifi) {}

  final Source source;
  final boolean upload;

  /** Takes its ACKs from the last bottleneck that they cross. */
  final Hop acksOut;

  private final int group;
  private final long start;
  private final boolean sized;
  private final Probe probe;

  /** Takes its segments from the last bottleneck that they cross. */
  final Hop segmentsOut;

  private long queueDrops;
  private long radioLosses;
  private long policerDrops;
  private long marks;
  private long crossed;
  private double queueDelay;

  Endpoints(EventLoop loop, Place place, Ways ways, SplittableRandom random, Probe probe) {
    Values values = place.values();
    this.probe = probe;
    group = place.groupIndex();
    upload = Scenario.isUpload(values);
    sized = values.has(Knobs.SIZE);
    long rtt = values.nanos(Knobs.RTT);
    long due = values.nanos(Knobs.START) + place.rank() * values.nanos(Knobs.STAGGER);
    // Flows that start at the same instant would stay in step, whatever the seed.
    start = due + random.nextLong(rtt);

    StackKind kind = values.choice(Knobs.STACK, StackKind.class);
    TimerRules timers = new TimerRules(values.nanos(Knobs.TICK), values.nanos(Knobs.MIN_RTO));
    Stack stack =
        HostKnobs.applyTo(
            kind.with(timers, values.choice(Knobs.SECOND_LOSS, ClassicStack.SecondLoss.class)),
            values);
    Settings settings = new Settings(stack.form(), random.nextLong(), place.group().parameters());
    Sender sender = probe.watch(place.flow(), place.group().algorithm().create(settings));
    if (values.has(Knobs.INITIAL_WINDOW)) {
      sender = new FirstWindow(sender, values.whole(Knobs.INITIAL_WINDOW));
    }
    ConnectionPlan connection =
        new ConnectionPlan(loop, place.flow(), transport(values), sender, demand(values));

    BaseStation radio = new BaseStation();
    LossPattern dataLoss =
        LossPattern.random(
            values.number(Knobs.LOSS), values.number(Knobs.LOSS_RUN), random.split());
    LossPattern ackLoss = LossPattern.random(values.number(Knobs.ACK_LOSS), 1, random.split());
    SplittableRandom jitter = random.split();
    Hop entrance = lossy(values.number(Knobs.LOSS_BEFORE), random.split(), ways.data());
    WifiAccess wifi = ways.wifi();
    if (wifi != null && upload) {
      entrance = wifi.up.carry(place.flow(), dataRoute(entrance, this::lostOnRadio));
    }
    source = stack.source(connection, access(loop, values, entrance));
    Hop toSource =
        wifi != null && upload ? wifi.down.carry(place.flow(), Route.ofAcks(source)) : source;
    acksOut = new Jitter(values.nanos(Knobs.JITTER), jitter, new Delay(loop, rtt / 2, toSource));
    Hop back = Objects.requireNonNullElse(ways.acks(), acksOut);
    back = radio.up(ackLoss, back);
    if (wifi == null || upload) {
      Hop receiver = new Delay(loop, rtt - rtt / 2, stack.receiver(connection, back));
      segmentsOut = counted(radio.down(dataLoss, receiver, this::lostOnRadio));
    } else {
      // The base station numbers what has left the queue, so only the radio's losses leave gaps.
      Hop receiver = stack.receiver(connection, wifi.up.carry(place.flow(), Route.ofAcks(back)));
      Route route =
          dataRoute(
              counted(radio.down(dataLoss, receiver, this::lostOnRadio)),
              radio.down(() -> true, Hop.NOWHERE, this::lostOnRadio));
      segmentsOut = new Delay(loop, rtt - rtt / 2, wifi.down.carry(place.flow(), route));
    }
  }

  private Route dataRoute(Hop delivered, Hop givenUp) {
    return new Route(delivered, givenUp, (segment, time) -> droppedAtRadio(segment));
  }

  private static Transport transport(Values values) {
    return new Transport(
        values.whole(Knobs.MSS),
        headerBytes(values),
        values.whole(Knobs.MAX_WINDOW),
        values.text(Knobs.DELAYED_ACK).equals("yes"),
        values.nanos(Knobs.RTT));
  }

  static int headerBytes(Values values) {
    boolean linux = values.choice(Knobs.STACK, StackKind.class) == StackKind.LINUX;
    return HEADER_BYTES + (linux ? TIMESTAMP_BYTES : 0);
  }

  private Demand demand(Values values) {
    return sized
        ? Demand.of(Math.round(values.number(Knobs.SIZE) * 1e6), start)
        : Demand.endless(start);
  }

  private Hop lossy(double rate, SplittableRandom random, Hop next) {
    return rate > 0 ? LossPattern.random(rate, 1, random).before(next, this::lostOnRadio) : next;
  }

  private static Hop access(EventLoop loop, Values values, Hop link) {
    if (!values.has(Knobs.ACCESS_MBPS)) {
      return link;
    }
    Service service = Service.atRate(values.number(Knobs.ACCESS_MBPS) * 1e6);
    return new DropTailLink(service, Integer.MAX_VALUE, new Delay(loop, 0, link), Hop.NOWHERE);
  }

  /** Counts the segments that have passed their last queue. */
  private Hop counted(Hop next) {
    return (segment, time) -> {
      marks += segment.congestionExperienced ? 1 : 0;
      crossed++;
      queueDelay += (double) segment.queueDelay;
      next.accept(segment, time);
    };
  }

  private void droppedAtRadio(Packet segment) {
    queueDrops++;
    probe.droppedByWifiQueue(segment);
  }

  void droppedByQueue(Packet segment) {
    queueDrops++;
    probe.droppedByQueue(segment);
  }

  void droppedByPolicer() {
    policerDrops++;
  }

  private void lostOnRadio(Packet segment, long time) {
    radioLosses++;
    probe.lostOnRadio(segment);
  }

  ScenarioRun.Flow result() {
    return new ScenarioRun.Flow(
        group,
        start,
        sized && !source.application().isFinished(),
        source.outcome(),
        queueDrops,
        radioLosses,
        queueDelay / crossed,
        policerDrops,
        marks);
  }
}
