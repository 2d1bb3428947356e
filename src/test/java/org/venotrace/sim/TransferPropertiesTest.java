package org.venotrace.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.venotrace.sender.Senders;
import org.venotrace.sender.Settings;
import org.venotrace.sim.link.BaseStation;
import org.venotrace.sim.link.DropTailLink;
import org.venotrace.sim.link.LossPattern;
import org.venotrace.sim.link.Service;
import org.venotrace.sim.linux.LinuxStack;
import org.venotrace.sim.linux.ReceiverHabits;
import org.venotrace.sim.linux.SenderHabits;

/** Every sender on every stack, over random paths and demands. */
class TransferPropertiesTest {
  record Path(double bps, long rtt, int buffer, double loss, double lossRun, double ackLoss) {}

  record Case(Path path, Transport transport, Demand demand, long seed) {}

  @Provide
  Arbitrary<Case> cases() {
    Arbitrary<Path> paths =
        Combinators.combine(
                Arbitraries.of(1e5, 2e6, 5e7, 1e9),
                Arbitraries.longs().between(1, 400).map(millis -> millis * MILLISECOND),
                Arbitraries.of(0, 2, 10, 100),
                Arbitraries.of(0.0, 0.01, 0.05, 0.25),
                Arbitraries.of(1.0, 5.0),
                Arbitraries.of(0.0, 0.02, 0.3))
            .as(Path::new);
    Arbitrary<Demand> demands =
        Combinators.combine(
                Arbitraries.longs().between(1, 400_000),
                Arbitraries.of(0L, SECOND),
                Arbitraries.of(Demand.Burst.NO_WAIT, 0L, 5 * SECOND))
            .as(Demand.Burst::new)
            .list()
            .ofMinSize(1)
            .ofMaxSize(3)
            .map(Demand::new);
    return Combinators.combine(
            paths,
            Arbitraries.of(536, 1460),
            Arbitraries.of(1, 3, 20, 10_000),
            Arbitraries.of(true, false),
            demands,
            Arbitraries.longs())
        .as(
            (path, mss, window, delayed, demand, seed) ->
                new Case(path, new Transport(mss, 40, window, delayed, path.rtt), demand, seed));
  }

  @Property(seed = "1", tries = 100, edgeCases = EdgeCasesMode.NONE)
  void everyByteArrivesOnceAndNoFasterThanTheLink(@ForAll("cases") Case each) {
    long bytes = each.demand.bursts().stream().mapToLong(Demand.Burst::bytes).sum();
    for (Stack stack : stacks(each.seed)) {
      for (String sender : Senders.names()) {
        Transfer transfer = new Transfer(sender, stack, each);
        Outcome outcome = transfer.run();
        String who = sender + " on " + stack;
        assertEquals(bytes, transfer.received, who);
        assertEquals(bytes, outcome.bytes(), who);
        assertEquals(
            transfer.arrived.cardinality(),
            outcome.transmissions() - outcome.retransmissions(),
            who);
        assertTrue(outcome.goodputBps() < each.path.bps, who);
      }
    }
  }

  /** The usual ones, and Linux set up at random. */
  private static List<Stack> stacks(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Stack other =
        new LinuxStack(
            LinuxStack.Options.values()[random.nextInt(4)],
            1 + random.nextInt(30),
            new ReceiverHabits(1 + random.nextInt(4), 20, 20, random.nextInt(3) * MILLISECOND),
            new SenderHabits(
                true, random.nextBoolean(), random.nextBoolean(), 1 + random.nextInt(200)));
    return Stream.concat(Stream.of(StackKind.values()).map(StackKind::standard), Stream.of(other))
        .toList();
  }

  /** One run, watched from the network. */
  private static final class Transfer {
    final BitSet arrived = new BitSet();
    long received;
    private final EventLoop loop = new EventLoop();
    private final Source source;

    Transfer(String sender, Stack stack, Case each) {
      SplittableRandom random = new SplittableRandom(each.seed);
      Settings settings = new Settings(stack.form(), each.seed, Map.of());
      ConnectionPlan connection =
          new ConnectionPlan(
              loop, 0, each.transport, Senders.named(sender).create(settings), each.demand);
      Path path = each.path;
      BaseStation radio = new BaseStation();
      Delay back = new Delay(loop, path.rtt / 2, Hop.NOWHERE);
      Hop receiver =
          stack.receiver(connection, radio.up(LossPattern.random(path.ackLoss, 1, random), back));
      Hop watched =
          (segment, time) -> {
            // No more than the receiver has room for, and nothing acknowledged before it came.
            assertTrue(segment.seq < arrived.nextClearBit(0) + (long) each.transport.maxWindow());
            assertTrue(acknowledged() <= arrived.nextClearBit(0));
            received += arrived.get((int) segment.seq) ? 0 : segment.bytes - 40;
            arrived.set((int) segment.seq);
            receiver.accept(segment, time);
          };
      LossPattern loss = LossPattern.random(path.loss, path.lossRun, random);
      Hop down = radio.down(loss, new Delay(loop, path.rtt / 2, watched), Hop.NOWHERE);
      source =
          stack.source(
              connection,
              new DropTailLink(Service.atRate(path.bps), path.buffer, down, Hop.NOWHERE));
      back.leadTo(source);
    }

    private long acknowledged() {
      return source.firstUnacked();
    }

    Outcome run() {
      loop.runUntil(1_000_000 * SECOND);
      return source.outcome();
    }
  }
}
