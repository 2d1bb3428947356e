package org.venotrace.sim;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.venotrace.sender.Senders;
import org.venotrace.sender.Settings;
import org.venotrace.sim.link.DropTailLink;
import org.venotrace.sim.link.Service;

/** Timers fired in a second by the bare loop, and segments acknowledged in a second by a stack. */
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@OutputTimeUnit(TimeUnit.SECONDS)
public class EventLoopBenchmark {
  private static final int BATCH = 10_000;

  /** Timers that set themselves again at random. */
  @State(Scope.Thread)
  public static class Timers {
    @Param({"4", "1000"})
    public int count;

    private final EventLoop loop = new EventLoop();
    private long fired;

    @Setup
    public void setAll() {
      SplittableRandom random = new SplittableRandom(1);
      for (int i = 0; i < count; i++) {
        new Timer(loop) {
          @Override
          protected void fire() {
            set(loop.now() + random.nextInt(1 << 20));
            if (++fired % BATCH == 0) {
              loop.stop();
            }
          }
        }.set(0);
      }
    }
  }

  /** NewReno at 10 Mbit/s, with a round trip of 40 ms and a queue of 50. */
  @State(Scope.Thread)
  public static class Dumbbell {
    @Param public StackKind stack;

    private final EventLoop loop = new EventLoop();
    private Source source;
    private long goal;

    @Setup
    public void connect() {
      Stack tcp = stack.standard();
      ConnectionPlan connection =
          new ConnectionPlan(
              loop,
              0,
              new Transport(1460, 40, 1000, false, 40 * MILLISECOND),
              Senders.named("newreno").create(new Settings(tcp.form(), 1, Map.of())),
              Demand.endless(0));
      Delay back = new Delay(loop, 20 * MILLISECOND, Hop.NOWHERE);
      Delay forth = new Delay(loop, 20 * MILLISECOND, tcp.receiver(connection, back));
      source =
          tcp.source(connection, new DropTailLink(Service.atRate(10e6), 49, forth, Hop.NOWHERE));
      back.leadTo(source);
    }
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public long timers(Timers timers) {
    timers.loop.runUntil(EventLoop.NEVER);
    return timers.loop.now();
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public long segments(Dumbbell dumbbell) {
    dumbbell.goal += BATCH;
    while (dumbbell.source.firstUnacked() < dumbbell.goal) {
      dumbbell.loop.runUntil(dumbbell.loop.now() + EventLoop.SECOND);
    }
    return dumbbell.loop.now();
  }
}
