package org.venotrace.sim.linux;

import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.venotrace.sender.Form;
import org.venotrace.sender.Phase;
import org.venotrace.sender.Sender;
import org.venotrace.sender.Senders;
import org.venotrace.sender.Settings;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Delay;
import org.venotrace.sim.Demand;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Outcome;
import org.venotrace.sim.Source;
import org.venotrace.sim.Transport;
import org.venotrace.sim.link.DropTailLink;
import org.venotrace.sim.link.Service;

/**
 * One connection on the Linux stack. The link takes 1 ms for a segment, the round trip is 100 ms
 * besides, and the receiver acknowledges every segment.
 */
public final class Transfer {
  public static final int SEGMENT_BYTES = 1448;

  /** A transmission, with the window and the phase in which it was made. */
  public record Send(double millis, long seq, boolean again, double window, Phase phase) {}

  private final EventLoop loop = new EventLoop();
  private final List<Send> sends = new ArrayList<>();
  private final Source source;
  private Predicate<Send> drops = send -> false;
  private long highest = -1;
  private long lateSeq = -1;
  private long lateBy;
  private long stallFrom;
  private long stallUntil;
  private LongPredicate marks = seq -> false;

  public Transfer(Sender sender, LinuxStack.Options options, Demand demand) {
    this(sender, options, SenderHabits.PLAIN, demand);
  }

  Transfer(Sender sender, LinuxStack.Options options, SenderHabits habits, Demand demand) {
    LinuxStack stack = new LinuxStack(options, 10, new ReceiverHabits(1, 2000, 2000), habits);
    Transport transport = new Transport(SEGMENT_BYTES, 52, 2000, false, 100 * MILLISECOND);
    ConnectionPlan connection = new ConnectionPlan(loop, 0, transport, sender, demand);
    Delay back = new Delay(loop, 50 * MILLISECOND, Hop.NOWHERE);
    Hop receiver = stack.receiver(connection, back);
    Hop forth = new Delay(loop, 50 * MILLISECOND, receiver);
    Hop sorter =
        (packet, arrival) -> {
          long time = arrival >= stallFrom ? Math.max(arrival, stallUntil) : arrival;
          packet.congestionExperienced = packet.ecnCapable && marks.test(packet.seq);
          boolean late = packet.seq == lateSeq;
          lateSeq = late ? -1 : lateSeq;
          (late ? new Delay(loop, 50 * MILLISECOND + lateBy, receiver) : forth)
              .accept(packet, time);
        };
    Hop link = new DropTailLink(Service.atRate(12e6), 1000, sorter, Hop.NOWHERE);
    source =
        stack.source(
            connection,
            (packet, time) ->
                (isDropped(packet.seq, time) ? Hop.NOWHERE : link).accept(packet, time));
    back.leadTo(source);
  }

  public static Sender sender(String name) {
    return Senders.named(name).create(new Settings(Form.LINUX, 1, Map.of()));
  }

  public static Demand segments(int count) {
    return Demand.of((long) count * SEGMENT_BYTES, 0);
  }

  private boolean isDropped(long seq, long time) {
    boolean again = seq <= highest;
    highest = Math.max(highest, seq);
    Send send = new Send(time / 1e6, seq, again, source.segments(), source.phase());
    sends.add(send);
    return drops.test(send);
  }

  public Transfer dropping(Predicate<Send> which) {
    drops = which;
    return this;
  }

  /** The first transmission of this segment is overtaken. */
  Transfer delaying(long seq, double millis) {
    lateSeq = seq;
    lateBy = Math.round(millis * MILLISECOND);
    return this;
  }

  /** What leaves the link in this time waits until its end. */
  Transfer stalling(long fromMillis, long toMillis) {
    stallFrom = fromMillis * MILLISECOND;
    stallUntil = toMillis * MILLISECOND;
    return this;
  }

  /** These segments get ECN's mark, if they allow it. */
  Transfer marking(LongPredicate which) {
    marks = which;
    return this;
  }

  public Outcome run() {
    loop.runUntil(100 * SECOND);
    return source.outcome();
  }

  public List<Send> sends(Predicate<Send> which) {
    return sends.stream().filter(which).toList();
  }

  double window() {
    return source.segments();
  }
}
