package org.venotrace.path.radio;

import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.venotrace.sender.Form;
import org.venotrace.sender.Sender;
import org.venotrace.sender.Senders;
import org.venotrace.sender.Settings;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Delay;
import org.venotrace.sim.Demand;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Stack;
import org.venotrace.sim.StackKind;
import org.venotrace.sim.Timer;
import org.venotrace.sim.Transport;
import org.venotrace.sim.link.DropTailLink;
import org.venotrace.sim.link.QueuedLink;
import org.venotrace.sim.link.Service;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.PacketQueue;
import org.venotrace.sim.queue.QueuePlan;
import org.venotrace.sim.wifi.AirConditions;
import org.venotrace.sim.wifi.FadingSignal;
import org.venotrace.sim.wifi.ModelledAir;
import org.venotrace.sim.wifi.WifiCell;
import org.venotrace.sim.wifi.WifiStandard;
import org.venotrace.sim.wifi.WifiTransmitter;

/**
 * A transfer over a Wi-Fi path that a seed draws. These add what the recorded cases lack: access
 * points with a drop-tail queue, which others may fill, 802.11b and ac, and wired links that many
 * flows share.
 */
final class SimulatedTransfer {
  private static final int SEGMENT = 1448;
  private static final int HEADERS = 52;
  private static final int ENDLESS_QUEUE = 100_000;

  private final SplittableRandom random;
  private final EventLoop loop = new EventLoop();
  private final WifiStandard standard;
  private final WifiCell cell;
  private final TransitLog log;
  private final long roundTrip;
  private final boolean upload;

  /** A steady link stands in for the radio. */
  private final boolean wired;

  /** Bits a second of a radio that fails at random and keeps its rate; 0 for one that fades. */
  private final double fixedRate;

  private final double errors;
  private final FadingSignal signal;
  private final ModelledAir.Habits habits;

  private SimulatedTransfer(long seed, boolean wired) {
    this.wired = wired;
    random = new SplittableRandom(seed);
    standard = chance(0.1) ? WifiStandard.B : pick(WifiStandard.G, WifiStandard.N, WifiStandard.AC);
    cell = new WifiCell(loop, standard, random.split());
    roundTrip = (long) (between(3, 120) * MILLISECOND);
    upload = chance(0.2);
    fixedRate = chance(0.25) ? standard.topRate() * between(0.15, 1) : 0;
    errors = random.nextDouble(0.05, 0.45);
    double db = standard == WifiStandard.B ? random.nextDouble(10, 20) : random.nextDouble(13, 34);
    signal = new FadingSignal(db, pick(0.05, 0.2, 0.5, 1.0, 1.0), random.split());
    long away = chance(0.15) ? (long) (between(60, 500) * MILLISECOND) : 0;
    habits = new ModelledAir.Habits(standard, 0, pick(3, 4, 6, 6, 9, 14), away, 2 * SECOND);
    log = new TransitLog(chance(0.8) ? 8000 : 0);
  }

  /** The legs that the captures at the two ends show. */
  static List<Crossing> overWifi(long seed) {
    return new SimulatedTransfer(seed, false).run();
  }

  static List<Crossing> overWire(long seed) {
    return new SimulatedTransfer(seed, true).run();
  }

  private List<Crossing> run() {
    if (!wired && chance(0.25)) {
      cell.addNeighbour(random.nextDouble(0.1, 0.9));
    }
    int flows = wired ? pick(1, 2, 3, 4, 8) : pick(1, 1, 1, 2, 3, 4);
    List<Hop> receivers = new ArrayList<>();
    List<Hop> sources = new ArrayList<>();
    Hop forth = dataPath(byFlow(receivers));
    Hop back = ackPath(byFlow(sources));
    if (chance(0.25)) {
      addCrossTraffic(forth, standard.topRate() * between(0.03, 0.25));
    }
    Stack stack = StackKind.LINUX.standard();
    for (int flow = 0; flow < flows; flow++) {
      String algorithm = pick("cubic", "cubic", "cubic", "reno", "reno", "veno", "bbr");
      Sender sender = Senders.named(algorithm).create(new Settings(Form.LINUX, flow, Map.of()));
      Transport transport = new Transport(SEGMENT, HEADERS, 4000, true, roundTrip);
      Demand demand = Demand.endless(random.nextLong(SECOND / 2));
      ConnectionPlan plan = new ConnectionPlan(loop, flow, transport, sender, demand);
      sources.add(log.acksTo(stack.source(plan, log.dataFromSender(forth))));
      receivers.add(log.dataTo(stack.receiver(plan, log.acksFromReceiver(back))));
    }
    int packets = standard == WifiStandard.AC ? 16_000 : 5000;
    for (long end = 0; log.sent() < packets && end < 60 * SECOND; end += SECOND / 10) {
      loop.runUntil(end);
    }
    return log.crossings((double) roundTrip / MILLISECOND);
  }

  private Hop byFlow(List<Hop> ends) {
    return new Delay(
        loop,
        0,
        (packet, time) ->
            (packet.flow < 0 ? Hop.NOWHERE : ends.get(packet.flow)).accept(packet, time));
  }

  /** It sends at this rate for half of the time, in spells of about 0.2 s. */
  private void addCrossTraffic(Hop path, double bitsPerSecond) {
    double gap = 12_000.0 * SECOND / bitsPerSecond;
    double spell = 0.2 * SECOND;
    new Timer(loop) {
      @Override
      protected void fire() {
        path.accept(new Packet(Packet.CROSS_TRAFFIC, 0, SEGMENT + HEADERS), loop.now());
        double rest = chance(gap / spell) ? -spell * StrictMath.log(1 - random.nextDouble()) : 0;
        set(loop.now() + (long) (gap + rest));
      }
    }.set(0);
  }

  private Hop dataPath(Hop end) {
    double usual = standard.topRate() / 3;
    boolean slowWire = chance(0.3);
    Service service =
        Service.atRate(slowWire ? usual * between(0.15, 1) : Math.max(1e8, 6 * usual));
    int buffer = slowWire ? buffer() : ENDLESS_QUEUE;
    Hop full = log.lostBy(Mechanism.FULL_QUEUE);
    Hop afterRadio = upload ? new DropTailLink(service, buffer, wire(end), full) : end;
    QueuePlan plan = dataQueue();
    Hop dropped =
        plan.discipline() == Discipline.DROP_TAIL ? full : log.lostBy(Mechanism.MANAGED_QUEUE);
    Hop radio =
        wired
            ? QueuedLink.of(
                loop,
                Service.atRate(usual * between(0.2, 3)),
                plan,
                random.split(),
                afterRadio,
                dropped)
            : radio(queue(plan, dropped), afterRadio, log.lostBy(Mechanism.RETRIES));
    return upload ? radio : new DropTailLink(service, buffer, wire(radio), full);
  }

  private Hop wire(Hop next) {
    return new Delay(loop, roundTrip / 2, next);
  }

  private QueuePlan dataQueue() {
    return chance(0.7)
        ? QueuePlan.of(Discipline.DROP_TAIL, buffer())
        : QueuePlan.of(pick(Discipline.FQ_CODEL, Discipline.CODEL), ENDLESS_QUEUE)
            .withTarget(pick(WifiCell.CODEL_TARGET, 5 * MILLISECOND));
  }

  private int buffer() {
    return (int) (standard == WifiStandard.AC ? between(30, 600) : between(6, 150));
  }

  private Hop ackPath(Hop end) {
    if (wired) {
      return wire(end);
    }
    PacketQueue queue = queue(QueuePlan.of(Discipline.DROP_TAIL, ENDLESS_QUEUE), Hop.NOWHERE);
    return upload ? wire(radio(queue, end, Hop.NOWHERE)) : radio(queue, wire(end), Hop.NOWHERE);
  }

  private PacketQueue queue(QueuePlan plan, Hop dropped) {
    return plan.create(MILLISECOND, random.split(), dropped);
  }

  private Hop radio(PacketQueue queue, Hop delivered, Hop givenUp) {
    AirConditions air =
        fixedRate > 0
            ? new NoisyAir(random.split())
            : new ModelledAir(habits, signal, random.split());
    return cell.transmitter(queue, air, new WifiTransmitter.Exits(delivered, givenUp));
  }

  /** Each attempt fails by itself, a long frame more often than a short one. */
  private final class NoisyAir implements AirConditions {
    private final SplittableRandom luck;

    NoisyAir(SplittableRandom luck) {
      this.luck = luck;
    }

    @Override
    public long nextContact(long time) {
      return time;
    }

    @Override
    public double rate(long time, int failures) {
      return fixedRate;
    }

    @Override
    public Attempt attempt(int packetBytes, int failures, boolean collided) {
      if (!collided && luck.nextDouble() > errors * (packetBytes > HEADERS ? 1 : 0.6)) {
        return Attempt.ARRIVES;
      }
      return failures < Math.min(6, habits.retries()) ? Attempt.RETRY : Attempt.GIVEN_UP;
    }
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }

  /** Evenly over the orders of magnitude. */
  private double between(double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
