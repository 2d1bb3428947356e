package org.venotrace.experiment;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.venotrace.sim.Delay;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.link.DropTailLink;
import org.venotrace.sim.link.Service;

/** A scenario, built and ready to run: a chain of bottlenecks, with flows and cross traffic. */
public final class Testbed {
  private final EventLoop loop = new EventLoop();
  private final DropTailLink[] links;
  private final Endpoints[] flows;
  private final int[] lastLinks;
  private final long duration;
  private int unfinished;

  public Testbed(Scenario scenario, long seed, Probe probe) {
    duration = scenario.values().nanos(Knobs.DURATION);
    unfinished = scenario.flowCount();
    flows = new Endpoints[unfinished];
    lastLinks = new int[unfinished];
    links = new DropTailLink[scenario.linkRates().length];
    // Each part draws from its own stream, so that senders are compared on the same luck.
    SplittableRandom random = new SplittableRandom(seed);
    addLinks(scenario, random.split());
    addFlows(scenario, random.split(), probe);
  }

  private void addLinks(Scenario scenario, SplittableRandom random) {
    Values values = scenario.values();
    double[] rates = scenario.linkRates();
    int sources = values.number(Knobs.CROSS_MBPS) > 0 ? values.whole(Knobs.CROSS_SOURCES) : 0;
    for (int link = links.length - 1; link >= 0; link--) {
      int waiting = values.whole(Knobs.BUFFER) - 1;
      links[link] = new DropTailLink(Service.atRate(rates[link]), waiting, exit(link), this::drop);
      for (int i = 0; i < sources; i++) {
        new BackgroundSource(loop, values, links[link], random.split()).start();
      }
    }
  }

  private Hop exit(int link) {
    Hop onward = link + 1 < links.length ? new Delay(loop, 0, links[link + 1]) : Hop.NOWHERE;
    return (packet, time) -> {
      if (packet.flow != Packet.CROSS_TRAFFIC) {
        (lastLinks[packet.flow] == link ? flows[packet.flow] : onward).accept(packet, time);
      }
    };
  }

  private void drop(Packet packet, long time) {
    if (packet.flow != Packet.CROSS_TRAFFIC) {
      flows[packet.flow].droppedByQueue(packet);
    }
  }

  private void addFlows(Scenario scenario, SplittableRandom random, Probe probe) {
    int flow = 0;
    for (int index = 0; index < scenario.groups().size(); index++) {
      Group group = scenario.groups().get(index);
      Values values = scenario.valuesOf(group);
      for (int rank = 0; rank < group.count(); rank++, flow++) {
        var place = new Endpoints.Place(flow, index, group, rank, values);
        Hop firstLink = links[scenario.firstLink(values)];
        flows[flow] = new Endpoints(loop, place, firstLink, random.split(), probe);
        flows[flow].source.application().onFinish(this::finishOne);
        lastLinks[flow] = scenario.lastLink(values);
      }
    }
  }

  private void finishOne() {
    if (--unfinished == 0) {
      loop.stop();
    }
  }

  /** Runs on to this time; false once the scenario's time is up or every flow is done. */
  public boolean advanceTo(long time) {
    if (unfinished > 0) {
      loop.runUntil(Math.min(time, duration));
    }
    return unfinished > 0 && time < duration;
  }

  /** Runs to the end. */
  public ScenarioRun finish() {
    advanceTo(duration);
    return new ScenarioRun(
        Arrays.stream(flows).map(Endpoints::result).toList(),
        Arrays.stream(links).map(link -> link.load(loop.now())).toList());
  }

  public long now() {
    return loop.now();
  }

  /** A flow's congestion window now, in segments. */
  public double window(int flow) {
    return flows[flow].source.segments();
  }

  /** The packets now at a link. */
  public int queue(int link) {
    return links[link].occupancy(loop.now());
  }

  long bytesAcked(int flow) {
    return flows[flow].source.outcome().bytes();
  }

  int flowCount() {
    return flows.length;
  }

  int linkCount() {
    return links.length;
  }
}
