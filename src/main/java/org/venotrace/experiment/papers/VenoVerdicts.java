package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.fixed;
import static org.venotrace.report.text.Units.percent;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Probe;
import org.venotrace.experiment.Testbed;
import org.venotrace.experiment.Values;
import org.venotrace.experiment.WifiKnobs;
import org.venotrace.sender.Sender;
import org.venotrace.sim.Packet;

/** Table I of the Veno paper: its rule's verdicts against the truth, on a WLAN. */
final class VenoVerdicts {
  private static final double[] CROSS_MBPS = {0, 0.5, 1};

  /** The paper's three runs summed, for each rate of cross traffic. */
  private static final Cuts[] PUBLISHED = {
    new Cuts(0, 215, 12, 353), new Cuts(3, 228, 27, 387), new Cuts(5, 226, 47, 395)
  };

  private static final int PUBLISHED_RUNS = 3;
  private static final double LOSS_PERCENT = 2.4;

  /** Fast retransmits, by Veno's cut (gentle to 4/5, or a halving) and by where the loss was. */
  private record Cuts(
      double gentleQueue, double gentleRadio, double halvedQueue, double halvedRadio) {
    static final Cuts NONE = new Cuts(0, 0, 0, 0);

    Cuts plus(Cuts other, double weight) {
      return new Cuts(
          gentleQueue + weight * other.gentleQueue,
          gentleRadio + weight * other.gentleRadio,
          halvedQueue + weight * other.halvedQueue,
          halvedRadio + weight * other.halvedRadio);
    }

    static Cuts sum(Cuts[] all) {
      return Arrays.stream(all).reduce(NONE, (a, b) -> a.plus(b, 1));
    }

    double randomIsRight() {
      return gentleRadio / (gentleRadio + gentleQueue);
    }

    double queueCalledRandom() {
      return gentleQueue / (gentleQueue + halvedQueue);
    }

    double radioCalledCongestive() {
      return halvedRadio / (halvedRadio + gentleRadio);
    }
  }

  private VenoVerdicts() {}

  static Experiment table(Lab lab) {
    Values wired = VenoPaper.TESTBED.with(Knobs.RTT, 60).with(Knobs.SIZE, 12);
    Values wlan = losing(lab, OldWlan.rangeLan(wired));
    Cuts[] ours = count(lab, wlan);
    Experiment result =
        new Experiment("Table I: Veno's verdicts against the truth")
            .settings(
                "1.6 Mbit/s, 60 ms, a buffer of 12, a 12 MB file over a real WLAN, and UDP at 0, 0.5"
                    + " and 1 Mbit/s. Whatever is lost after the router counts as a radio loss.",
                "1460-byte segments; constant UDP in 1000-byte packets; the WLAN of its section"
                    + " III-D. "
                    + OldWlan.ASSUMED
                    + " The signal is that at which it gives up on 2.4% of the"
                    + " segments, which is the table's radio losses over the file's segments.")
            .example("veno", wlan.with(Knobs.CROSS_MBPS, 0.5));
    compare(result, ours);
    Map<String, Values> others = new LinkedHashMap<>();
    others.put("No WLAN, independent loss of 2.4%", Lab.withLoss(wired, LOSS_PERCENT));
    others.put(
        "RangeLAN2 without fades, the same loss",
        Lab.withLoss(OldWlan.rangeLan(wired), LOSS_PERCENT));
    others.put(
        "RangeLAN2 at its fallback of 0.8 Mbit/s, independent loss",
        Lab.withLoss(OldWlan.rangeLan(wired), LOSS_PERCENT).with(WifiKnobs.RATE, 0.8));
    others.put(
        "As slow as its Fig. 8 measured (0.4 Mbit/s), fades",
        losing(lab, OldWlan.rangeLan(wired).with(WifiKnobs.RATE, 0.4)));
    others.put("802.11b with rate control, fades", losing(lab, OldWlan.faded(wired)));
    StringBuilder tried =
        new StringBuilder(
            Experiment.head(
                "WLAN",
                "Called random, and was",
                "Queue drops called random",
                "Radio losses called congestive",
                "Cuts for queue drops",
                "Cuts for radio losses"));
    tried
        .append(line("The paper's", PUBLISHED))
        .append(line("RangeLAN2 with fades, as above", ours));
    others.forEach((name, values) -> tried.append(line(name, count(lab, values))));
    return result.remark("**Also tried:**\n\n" + tried).remark(REASON);
  }

  private static final String REASON =
      "**Likely reason:** a fade delays frames before it loses one, and Veno reads that delay as backlog. Independent loss has no such warning, and a WLAN without fades changes little. What is left of the gap follows the WLAN's speed: the slower it is, the smaller the window at which three packets wait in the access point. The paper's Fig. 8 puts its WLAN at a fraction of ours, and at that speed more than half are called congestive. But then the router hardly ever drops, so no single WLAN of ours gives the whole table.";

  private static Values losing(Lab lab, Values wlan) {
    return OldWlan.weakened(
        lab, "veno", wlan, flow -> (double) flow.radioLosses(), LOSS_PERCENT / 100);
  }

  private static String line(String name, Cuts[] all) {
    Cuts sum = Cuts.sum(all);
    return "\n"
        + Experiment.line(
            name,
            percent(sum.randomIsRight()),
            percent(sum.queueCalledRandom()),
            percent(sum.radioCalledCongestive()),
            fixed(sum.gentleQueue + sum.halvedQueue, 0),
            fixed(sum.gentleRadio + sum.halvedRadio, 0));
  }

  private static void compare(Experiment result, Cuts[] counted) {
    result.columns(
        "Fast retransmits in three transfers, as paper / ours:",
        "UDP, Mbit/s",
        "Cut to 4/5, queue drop",
        "Cut to 4/5, radio loss",
        "Cut to 1/2, queue drop",
        "Cut to 1/2, radio loss");
    Plot plot =
        result.add(
            new Plot("veno-table-1", "Losses that Veno calls random", "UDP, Mbit/s", "Percent"));
    for (int i = 0; i < CROSS_MBPS.length; i++) {
      Cuts paper = PUBLISHED[i];
      Cuts own = counted[i];
      result.row(
          fixed(CROSS_MBPS[i], 1),
          pair(paper.gentleQueue, own.gentleQueue),
          pair(paper.gentleRadio, own.gentleRadio),
          pair(paper.halvedQueue, own.halvedQueue),
          pair(paper.halvedRadio, own.halvedRadio));
      plot.ours("Radio losses", CROSS_MBPS[i], 100 * (1 - own.radioCalledCongestive()));
      plot.paper("Radio losses", CROSS_MBPS[i], 100 * (1 - paper.radioCalledCongestive()));
      plot.ours("Queue drops", CROSS_MBPS[i], 100 * own.queueCalledRandom());
      plot.paper("Queue drops", CROSS_MBPS[i], 100 * paper.queueCalledRandom());
    }
    Cuts theirs = Cuts.sum(PUBLISHED);
    Cuts ours = Cuts.sum(counted);
    result
        .add(
            Claim.that(
                "A loss that Veno calls random is random (95% of the time or more)",
                percent(theirs.randomIsRight()),
                percent(ours.randomIsRight()),
                ours.randomIsRight() >= 0.95))
        .add(
            Claim.that(
                "At most 17% of queue drops are called random",
                percent(theirs.queueCalledRandom()),
                percent(ours.queueCalledRandom()),
                ours.queueCalledRandom() <= 0.17))
        .add(
            Claim.that(
                "More than half of the radio losses are called congestive",
                percent(theirs.radioCalledCongestive()),
                percent(ours.radioCalledCongestive()),
                ours.radioCalledCongestive() > 0.5));
  }

  private static String pair(double paper, double ours) {
    return fixed(paper, 0) + " / " + fixed(ours, 0);
  }

  private static Cuts[] count(Lab lab, Values values) {
    return Arrays.stream(CROSS_MBPS)
        .mapToObj(mbps -> countAt(lab, values.with(Knobs.CROSS_MBPS, mbps)))
        .toArray(Cuts[]::new);
  }

  private static Cuts countAt(Lab lab, Values values) {
    Cuts cuts = Cuts.NONE;
    for (int seed = 1; seed <= lab.seeds(); seed++) {
      VenoWatch watch = new VenoWatch();
      new Testbed(lab.scenario("veno", values), seed, new RouterLog(watch)).finish();
      double[] table = watch.table();
      cuts =
          cuts.plus(
              new Cuts(table[0], table[1], table[2], table[3]),
              (double) PUBLISHED_RUNS / lab.seeds());
    }
    return cuts;
  }

  /** The paper logs both sides of its router, so the access point's drops pass for the radio's. */
  private record RouterLog(VenoWatch watch) implements Probe {
    @Override
    public Sender watch(int flow, Sender sender) {
      return watch.watch(flow, sender);
    }

    @Override
    public void droppedByQueue(Packet segment) {
      watch.droppedByQueue(segment);
    }

    @Override
    public void droppedByWifiQueue(Packet segment) {
      watch.lostOnRadio(segment);
    }

    @Override
    public void lostOnRadio(Packet segment) {
      watch.lostOnRadio(segment);
    }
  }
}
