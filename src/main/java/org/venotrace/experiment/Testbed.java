package org.venotrace.experiment;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.venotrace.sim.Delay;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.link.QueuedLink;
import org.venotrace.sim.link.Service;

/** A scenario, built and ready to run: a chain of bottlenecks, with flows and cross traffic. */
public final class Testbed {
  private final EventLoop loop = new EventLoop();

  /** The links of the chain, and then the one on the way back, if there is one. */
  private final QueuedLink[] links;

  private final int chain;
  private final Hop[] entrances;
  private final @Nullable WifiAccess wifi;
  private final Endpoints[] flows;
  private final int[] lastLinks;
  private final long duration;
  private int unfinished;

  public Testbed(Scenario scenario, long seed, Probe probe) {
    duration = scenario.values().nanos(Knobs.DURATION);
    unfinished = scenario.flowCount();
    flows = new Endpoints[unfinished];
    lastLinks = new int[unfinished];
    LinkPlans plans = new LinkPlans(scenario.values());
    chain = scenario.linkRates().length;
    links = new QueuedLink[chain + (plans.hasWayBack() ? 1 : 0)];
    entrances = new Hop[chain];
    // Each part draws from its own stream, so that senders are compared on the same luck.
    SplittableRandom random = new SplittableRandom(seed);
    SplittableRandom ofCross = random.split();
    SplittableRandom ofFlows = random.split();
    addChain(scenario, plans, ofCross, random);
    if (plans.hasWayBack()) {
      links[chain] =
          QueuedLink.of(
              loop,
              plans.backService(),
              plans.backQueue(),
              random.split(),
              this::leaveWayBack,
              dropsOf(true));
    }
    Values values = scenario.values();
    wifi =
        values.has(WifiKnobs.STANDARD)
            ? new WifiAccess(loop, values, flows.length, random.split())
            : null;
    addFlows(scenario, ofFlows, probe);
  }

  private void addChain(
      Scenario scenario, LinkPlans plans, SplittableRandom ofCross, SplittableRandom ofQueues) {
    Values values = scenario.values();
    double[] rates = scenario.linkRates();
    int sources = values.number(Knobs.CROSS_MBPS) > 0 ? values.whole(Knobs.CROSS_SOURCES) : 0;
    for (int link = chain - 1; link >= 0; link--) {
      Service service = link == 0 ? plans.firstService(rates[0]) : Service.atRate(rates[link]);
      links[link] =
          QueuedLink.of(loop, service, plans.queue(), ofQueues.split(), exit(link), dropsOf(false));
      entrances[link] = link == 0 ? plans.entrance(links[0], this::police) : links[link];
      for (int i = 0; i < sources; i++) {
        new BackgroundSource(loop, values, entrances[link], ofCross.split()).start();
      }
    }
  }

  private Hop exit(int link) {
    Hop onward = link + 1 < chain ? new Delay(loop, 0, links[link + 1]) : Hop.NOWHERE;
    return (packet, time) -> {
      if (packet.flow == Packet.CROSS_TRAFFIC) {
        return;
      }
      if (lastLinks[packet.flow] != link) {
        onward.accept(packet, time);
      } else if (flows[packet.flow].upload) {
        flows[packet.flow].acksOut.accept(packet, time);
      } else {
        flows[packet.flow].segmentsOut.accept(packet, time);
      }
    };
  }

  private void leaveWayBack(Packet packet, long time) {
    if (flows[packet.flow].upload) {
      flows[packet.flow].segmentsOut.accept(packet, time);
    } else {
      flows[packet.flow].acksOut.accept(packet, time);
    }
  }

  /** Counts a queue's drops for the flows of the direction whose data crosses it. */
  private Hop dropsOf(boolean uploads) {
    return (packet, time) -> {
      if (packet.flow != Packet.CROSS_TRAFFIC && flows[packet.flow].upload == uploads) {
        flows[packet.flow].droppedByQueue(packet);
      }
    };
  }

  private void police(Packet packet, long time) {
    if (packet.flow != Packet.CROSS_TRAFFIC && !flows[packet.flow].upload) {
      flows[packet.flow].droppedByPolicer();
    }
  }

  private Endpoints.Ways ways(Values own, int firstLink) {
    Hop wayBack = links.length > chain ? links[chain] : null;
    return Scenario.isUpload(own)
        ? new Endpoints.Ways(
            wayBack == null ? this::leaveWayBack : wayBack, entrances[firstLink], wifi)
        : new Endpoints.Ways(entrances[firstLink], wayBack, wifi);
  }

  private void addFlows(Scenario scenario, SplittableRandom random, Probe probe) {
    int flow = 0;
    for (int index = 0; index < scenario.groups().size(); index++) {
      Group group = scenario.groups().get(index);
      Values values = scenario.valuesOf(group);
      for (int rank = 0; rank < group.count(); rank++, flow++) {
        var place = new Endpoints.Place(flow, index, group, rank, values);
        Endpoints.Ways ways = ways(values, scenario.firstLink(values));
        flows[flow] = new Endpoints(loop, place, ways, random.split(), probe);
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
        Stream.concat(
                Arrays.stream(links).map(link -> link.load(loop.now())),
                Stream.ofNullable(wifi).map(hop -> hop.load(loop.now())))
            .toList());
  }

  public long now() {
    return loop.now();
  }

  /** A flow's congestion window now, in segments. */
  public double window(int flow) {
    return flows[flow].source.segments();
  }

  /** The packets now at a link. A Wi-Fi hop is the last. */
  public int queue(int link) {
    return wifi != null && link == links.length
        ? wifi.occupancy()
        : links[link].occupancy(loop.now());
  }

  long bytesAcked(int flow) {
    return flows[flow].source.outcome().bytes();
  }

  int flowCount() {
    return flows.length;
  }

  int linkCount() {
    return links.length + (wifi == null ? 0 : 1);
  }
}
