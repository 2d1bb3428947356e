package org.venotrace.replay.world;

import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.venotrace.cause.Cause;
import org.venotrace.sim.Delay;
import org.venotrace.sim.Hop;
import org.venotrace.sim.link.DropTailLink;
import org.venotrace.sim.link.QueuedLink;
import org.venotrace.sim.link.RateSchedule;
import org.venotrace.sim.link.Service;
import org.venotrace.sim.link.TokenGate;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.QueuePlan;

/** The path that a labelled case's case.json describes, with the random losses of its drops.csv. */
record LabWorld(JsonNode facts, LossScript losses) implements World {
  static final int SEGMENT_BYTES = 1448;
  private static final int ETHERNET_BYTES = 14;

  /** A sender without a set link is as fast as its processor. */
  private static final double HOST_BPS = 2.5e9;

  static LabWorld of(Path folder, JsonNode facts) throws IOException {
    boolean early = facts.path("loss_at").asText().equals("before");
    List<String> lines = Files.readAllLines(folder.resolve("drops.csv"));
    List<String> header = List.of(lines.get(0).split(",", -1));
    List<String[]> drops = lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
    BitSet positions = new BitSet();
    for (int i = 0, resent = 0, refused = 0; i < drops.size(); i++) {
      double resentBefore =
          Double.parseDouble(drops.get(i)[0]) - facts.get("rtt_ms").asDouble() / 500;
      while (Double.parseDouble(drops.get(resent)[0]) < resentBefore) {
        resent++;
      }
      if (drops.get(i)[header.indexOf("cause")].equals("random")) {
        long segment = Long.parseLong(drops.get(i)[header.indexOf("seq")]) / SEGMENT_BYTES;
        positions.set((int) Math.max(0, segment + resent - refused));
      } else if (!early) {
        refused++;
      }
    }
    int known = facts.get("bytes").asInt() / SEGMENT_BYTES;
    return new LabWorld(facts, new LossScript(positions, known, facts.path("loss").asDouble(), 1));
  }

  @Override
  public long roundTrip() {
    return (long) (facts.get("rtt_ms").asDouble() * MILLISECOND);
  }

  private double bps(String key) {
    return facts.path(key).asDouble() * 1e6;
  }

  @Override
  public Ways lay(Stage stage) {
    boolean early = facts.path("loss_at").asText().equals("before");
    Hop out = new Delay(stage.loop, roundTrip() / 2, stage.farEnd());
    Hop neck = bottleneck(stage, early ? out : lossy(stage, out));
    Service card = Service.atRate(bps("nic_mbps") > 0 ? bps("nic_mbps") : HOST_BPS, ETHERNET_BYTES);
    Hop forth =
        new DropTailLink(card, Integer.MAX_VALUE, early ? lossy(stage, neck) : neck, Hop.NOWHERE);
    Hop back = new Delay(stage.loop, roundTrip() / 2, stage.nearEnd());
    if (bps("back_mbps") > 0) {
      Service slow = Service.atRate(bps("back_mbps"), ETHERNET_BYTES);
      back = new DropTailLink(slow, facts.get("back_buffer").asInt(), back, Hop.NOWHERE);
    }
    long late = stage.random.nextLong(MILLISECOND);
    if (!facts.path("rival").asText().isEmpty()) {
      stage.addDownload(facts.get("rival").asText(), late, new Ways(forth, back));
    }
    if (!facts.path("upload").asText().isEmpty()) {
      stage.addUpload(facts.get("upload").asText(), late, new Ways(back, forth));
    }
    return new Ways(forth, back);
  }

  private Hop lossy(Stage stage, Hop next) {
    return losses.pattern(stage.random.split()).before(next, stage.dropped(Cause.RANDOM));
  }

  private Hop bottleneck(Stage stage, Hop next) {
    String kind = facts.path("queue").asText("pfifo");
    TokenGate gate =
        new TokenGate(bps("mbps"), facts.path("burst_bytes").asDouble(), ETHERNET_BYTES);
    if (kind.equals("police")) {
      return gate.policer(next, stage.dropped(Cause.POLICED));
    }
    Discipline discipline =
        switch (kind) {
          case "pfifo", "tbf" -> Discipline.DROP_TAIL;
          case "cake" -> Discipline.FQ_CODEL;
          default -> Discipline.labelled(kind);
        };
    boolean sized = discipline == Discipline.DROP_TAIL || discipline == Discipline.RED;
    QueuePlan queue =
        QueuePlan.of(discipline, sized ? facts.get("buffer").asInt() : discipline.usualLimit())
            .withEcn(discipline == Discipline.FQ_CODEL);
    Service service =
        kind.equals("tbf") ? gate.shaper(Service.atRate(HOST_BPS)) : line(stage.start);
    return QueuedLink.of(
        stage.loop, service, queue, stage.random.split(), next, stage.dropped(Cause.CONGESTIVE));
  }

  private Service line(long start) {
    long step = (long) (facts.path("step_s").asDouble() * SECOND);
    return step == 0
        ? Service.atRate(bps("mbps"), ETHERNET_BYTES)
        : new RateSchedule(
            List.of(
                new RateSchedule.Change(0, bps("mbps")),
                new RateSchedule.Change(start + step - roundTrip(), bps("step_mbps")),
                new RateSchedule.Change(start + 2 * step - roundTrip(), bps("mbps"))),
            ETHERNET_BYTES);
  }
}
