package org.venotrace.replay.world;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.venotrace.cause.Cause;
import org.venotrace.sender.Senders;
import org.venotrace.sender.Settings;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Demand;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Stack;
import org.venotrace.sim.Transport;

/**
 * The clock and the two ends of one run, between which a {@link World} lays its path. The replayed
 * flows send from the near end, and have the first numbers.
 */
public final class Stage {
  public final EventLoop loop = new EventLoop();
  public final SplittableRandom random;

  /** The time that stands for the recording's first data. */
  public final long start;

  private final Stack stack;
  private final Transport transport;
  private final int replayed;
  private final BiConsumer<Packet, Cause> drops;
  private Hop[] near;
  private Hop[] far;
  private final BitSet uploads = new BitSet();
  private long packetsLeft = Long.MAX_VALUE;

  /**
   * Makes a stage with no flows on it yet.
   *
   * @param transport that of the replayed flows, of which there will be {@code replayed}
   * @param drops is told of each of their segments that is dropped
   */
  public Stage(
      long seed, Stack stack, Transport transport, int replayed, BiConsumer<Packet, Cause> drops) {
    this.stack = stack;
    this.transport = transport;
    this.replayed = replayed;
    this.drops = drops;
    random = new SplittableRandom(seed);
    // The phase against the kernel's ticks is a matter of chance.
    start = 2 * transport.handshakeRtt() + random.nextLong(256 * MILLISECOND);
    near = new Hop[replayed];
    far = new Hop[replayed];
  }

  /** Ends the run when so many packets have passed the hops that are {@link #counted}. */
  public void stopAfter(long packets) {
    packetsLeft = packets;
  }

  /** Any source of packets must be counted, which bounds the work of a run. */
  public Hop counted(Hop next) {
    return (packet, time) -> {
      if (--packetsLeft < 0) {
        loop.stop();
      }
      next.accept(packet, time);
    };
  }

  /** How many flows are replayed. */
  public int replayed() {
    return replayed;
  }

  public boolean isReplayed(Packet packet) {
    return packet.flow >= 0 && packet.flow < replayed;
  }

  public boolean isOfUpload(Packet packet) {
    return packet.flow >= 0 && uploads.get(packet.flow);
  }

  /** The size of a full segment, from the IP header on. */
  public int packetBytes() {
    return transport.segmentBytes() + transport.headerBytes();
  }

  /** Hands any flow's packet to its near end; like every endpoint, it needs a delay before it. */
  public Hop nearEnd() {
    return (packet, time) -> near[packet.flow].accept(packet, time);
  }

  public Hop farEnd() {
    return (packet, time) -> far[packet.flow].accept(packet, time);
  }

  /** Takes what is dropped on the way to the far end. */
  public Hop dropped(Cause cause) {
    return (packet, time) -> {
      if (isReplayed(packet)) {
        drops.accept(packet, cause);
      }
    };
  }

  /** Plans one of the replayed flows, whose ends are then put in place by {@link #join}. */
  public ConnectionPlan plan(int flow, String algorithm, Demand demand) {
    return plan(flow, transport, algorithm, demand);
  }

  public void join(int flow, Hop nearEnd, Hop farEnd) {
    near[flow] = nearEnd;
    far[flow] = farEnd;
  }

  /** Adds somebody else's endless transfer, which begins {@code late} after the start. */
  public void addDownload(String algorithm, long late, World.Ways ways) {
    ConnectionPlan plan = planOther(algorithm, late);
    join(
        plan.flow(),
        stack.source(plan, counted(ways.segments())),
        stack.receiver(plan, ways.acks()));
  }

  /** The same from the far end. */
  public void addUpload(String algorithm, long late, World.Ways ways) {
    ConnectionPlan plan = planOther(algorithm, late);
    uploads.set(plan.flow());
    join(
        plan.flow(),
        stack.receiver(plan, ways.acks()),
        stack.source(plan, counted(ways.segments())));
  }

  private ConnectionPlan planOther(String algorithm, long late) {
    int flow = near.length;
    near = Arrays.copyOf(near, flow + 1);
    far = Arrays.copyOf(far, flow + 1);
    Transport unbounded =
        new Transport(
            transport.segmentBytes(),
            transport.headerBytes(),
            Short.MAX_VALUE,
            true,
            transport.handshakeRtt());
    return plan(flow, unbounded, algorithm, Demand.endless(start + late));
  }

  private ConnectionPlan plan(int flow, Transport agreed, String algorithm, Demand demand) {
    Settings settings = new Settings(stack.form(), random.nextLong(), Map.of());
    return new ConnectionPlan(
        loop, flow, agreed, Senders.named(algorithm).create(settings), demand);
  }
}
