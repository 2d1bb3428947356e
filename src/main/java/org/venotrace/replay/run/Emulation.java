package org.venotrace.replay.run;

import static org.venotrace.sim.EventLoop.SECOND;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.replay.world.Stage;
import org.venotrace.replay.world.World;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Delay;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Source;
import org.venotrace.sim.Stack;
import org.venotrace.sim.Transport;

/** Lays one world, and runs a workload in it once, with one sender for all its flows. */
public final class Emulation {
  /**
   * The two hosts.
   *
   * @param seed of all that happens by chance during a run
   */
  public record Ends(Stack stack, Transport transport, long seed) {}

  private final World world;
  private final Ends ends;
  private final Workload workload;
  private final Tap tap;
  private final Stage stage;
  private final Profile profile;
  private final List<Observer> observers = new ArrayList<>();
  private int unfinished;

  /**
   * Prepares a run.
   *
   * @param mostPackets it is stopped when so many have been sent, by anyone
   * @param tap sees the first flow
   */
  public Emulation(World world, Ends ends, Workload workload, long mostPackets, Tap tap) {
    this.world = world;
    this.ends = ends;
    this.workload = workload;
    this.tap = tap;
    unfinished = workload.streams().size();
    profile = new Profile(workload, world.roundTrip() / 1e9);
    stage =
        new Stage(
            ends.seed,
            ends.stack,
            ends.transport,
            unfinished,
            (packet, cause) -> tapOf(packet.flow).onDrop(packet, cause));
    stage.stopAfter(mostPackets);
  }

  private Tap tapOf(int flow) {
    return flow == 0 ? tap : Tap.NONE;
  }

  /** Gives up on a sender that takes over {@code patience} times as long as the recorded one. */
  public Run run(String algorithm, double patience) {
    World.Ways ways = world.lay(stage);
    for (int flow = 0; flow < workload.streams().size(); flow++) {
      open(flow, algorithm, ways);
    }
    double seconds = Math.min(1e9, patience * (1 + workload.seconds()));
    stage.loop.runUntil(stage.start + (long) (seconds * SECOND));
    return new Run(observers.stream().map(Observer::finish).toList(), unfinished == 0, profile);
  }

  private void open(int flow, String algorithm, World.Ways ways) {
    Workload.Stream stream = workload.streams().get(flow);
    ConnectionPlan plan = stage.plan(flow, algorithm, stream.demand(stage.start));
    Observer observer = new Observer(flow, stream, profile, stage.start);
    Tap seen = tapOf(flow);
    Hop segments = stage.counted(ways.segments());
    Source source =
        ends.stack.source(
            plan,
            (segment, time) -> {
              observer.onSend(segment.seq, time);
              seen.onData(segment, time);
              segments.accept(segment, time);
            });
    Hop receiver =
        ends.stack.receiver(
            plan,
            (ack, time) -> {
              observer.onAnswer(ack, time);
              ways.acks().accept(ack, time);
            });
    Hop nearEnd =
        (ack, time) -> {
          observer.onAck(ack, time);
          seen.onAck(ack, time);
          source.accept(ack, time);
        };
    stage.join(
        flow,
        stream.detour() > 0 ? new Delay(stage.loop, stream.detour(), nearEnd) : nearEnd,
        (segment, time) -> {
          observer.onArrival(segment, time);
          receiver.accept(segment, time);
        });
    observer.watch(source);
    observers.add(observer);
    seen.onOpen(
        ends.transport, source.application(), stage.start + stream.writes().get(0).notBefore());
    source.application().onFinish(this::finishOne);
  }

  private void finishOne() {
    if (--unfinished == 0) {
      stage.loop.stop();
    }
  }

  /**
   * Lets what is still under way arrive: a late D-SACK tells a capture's reader of a needless
   * resend.
   */
  public void drain() {
    stage.loop.runUntil(stage.loop.now() + 2 * world.roundTrip() + SECOND);
  }
}
