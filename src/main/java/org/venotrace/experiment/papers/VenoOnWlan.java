package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.change;
import static org.venotrace.report.text.Units.fixed;

import java.util.function.ToLongFunction;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Trial;
import org.venotrace.experiment.Values;
import org.venotrace.experiment.WifiKnobs;
import org.venotrace.sim.Outcome;

/** Fig. 8 of the Veno paper: ten downloads by Reno and by Veno over a WLAN. */
final class VenoOnWlan {
  private static final int DOWNLOADS = 10;
  private static final Download PAPERS_RENO = new Download(255, 67, 8.7, 23.8);
  private static final Download PAPERS_VENO = new Download(336, 42.9, 4.1, 13.9);
  private static final double SEGMENTS = 8e6 / 1460;

  /** The mean of the downloads. */
  private record Download(double kbps, double resent, double timeouts, double fastRetransmits) {
    static Download of(Trial trial) {
      return new Download(
          trial.goodput(0) / 1000,
          mean(trial, Outcome::retransmissions),
          mean(trial, Outcome::timeouts),
          mean(trial, Outcome::fastRetransmits));
    }

    private static double mean(Trial trial, ToLongFunction<Outcome> count) {
      return trial.mean(run -> (double) count.applyAsLong(run.flows().get(0).outcome()));
    }
  }

  private VenoOnWlan() {}

  static Experiment figure(Lab lab) {
    Lab ten = new Lab(DOWNLOADS, lab.timeShare());
    Values wired =
        VenoPaper.TESTBED
            .with(Knobs.MBPS, 10)
            .with(Knobs.BUFFER, 50)
            .with(Knobs.RTT, 20)
            .with(Knobs.SIZE, 8);
    Values wlan = resending(lab, OldWlan.rangeLan(wired));
    Experiment result =
        new Experiment("Fig. 8: downloads over a WLAN")
            .settings(
                "ten downloads of 8 MB from the next room, with a round trip of 20 ms. Its text calls"
                    + " 336 against 255 kbit/s a gain of 21%; it is 32%. On 802.11 it reports up to 35%.",
                "1460-byte segments; a wire of 10 Mbit/s. "
                    + OldWlan.ASSUMED
                    + " The signal is that at which Reno resends about as many segments as in the paper.")
            .example("veno", wlan)
            .columns(
                "Means of ten downloads, as Reno / Veno. The verdicts are for our first row:",
                "WLAN",
                "kbit/s",
                "Veno's gain",
                "Resent",
                "Timeouts",
                "Fast retransmits");
    Trial renos = ten.trial("reno", wlan);
    Trial venos = ten.trial("veno", wlan);
    Plot plot = result.add(new Plot("veno-fig-8", "Goodput over a WLAN", "Download", "kbit/s"));
    for (int i = 0; i < DOWNLOADS; i++) {
      plot.ours("Reno", i + 1, renos.runs().get(i).goodput(0) / 1000);
      plot.ours("Veno", i + 1, venos.runs().get(i).goodput(0) / 1000);
    }
    Download reno = Download.of(renos);
    Download veno = Download.of(venos);
    row(result, "The paper's", PAPERS_RENO, PAPERS_VENO);
    row(result, "RangeLAN2 with fades", reno, veno);
    row(result, ten, "The same with a queue of 6", wlan.with(WifiKnobs.BUFFER, 6));
    row(result, ten, "No fades, a queue of 6", OldWlan.rangeLan(wired).with(WifiKnobs.BUFFER, 6));
    row(result, ten, "No fades, a queue of 20", OldWlan.rangeLan(wired).with(WifiKnobs.BUFFER, 20));
    row(
        result,
        ten,
        "No fades, independent loss of 1.2%",
        Lab.withLoss(OldWlan.rangeLan(wired), 1.2));
    row(
        result,
        ten,
        "802.11b at 11 Mbit/s, no fades, a queue of 6",
        OldWlan.faded(wired).with(WifiKnobs.BUFFER, 6));
    row(result, ten, "802.11b with rate control, fades", resending(lab, OldWlan.faded(wired)));
    return result
        .add(
            Claim.gain(
                "Veno over Reno",
                PAPERS_VENO.kbps / PAPERS_RENO.kbps - 1,
                veno.kbps / reno.kbps - 1))
        .add(fewer("resends", PAPERS_VENO.resent / PAPERS_RENO.resent, veno.resent / reno.resent))
        .add(
            fewer(
                "timeouts",
                PAPERS_VENO.timeouts / PAPERS_RENO.timeouts,
                veno.timeouts / reno.timeouts))
        .add(
            fewer(
                "fast retransmits",
                PAPERS_VENO.fastRetransmits / PAPERS_RENO.fastRetransmits,
                veno.fastRetransmits / reno.fastRetransmits))
        .remark(REASON);
  }

  private static final String REASON =
      "**Likely reason:** with a round trip of 20 ms, a window of three or four segments fills so slow a link, so a gentler cut after a radio loss gains nothing. And radio losses would hit both senders alike, where the paper's Veno loses over a third less of the same file. That points to a small queue in the access point, which Veno overflows less often because it grows at half the pace. The rows with a queue of 6 show that pattern. The unit may also be kB/s, as in its Tables II to IV: the 4.6 timeouts saved would then explain the 7.6 s saved, and the counts are near those of our fast link with a small queue. RangeLAN2 cannot carry that much, so the verdicts stay with the text as printed.";

  private static Values resending(Lab lab, Values wlan) {
    return OldWlan.weakened(
        lab,
        "reno",
        wlan,
        flow -> (double) flow.outcome().retransmissions(),
        PAPERS_RENO.resent / SEGMENTS);
  }

  private static Claim fewer(String what, double paper, double ours) {
    return Claim.gain("The share of Reno's " + what + " that Veno saves", 1 - paper, 1 - ours);
  }

  private static void row(Experiment result, Lab lab, String name, Values values) {
    row(
        result,
        name,
        Download.of(lab.trial("reno", values)),
        Download.of(lab.trial("veno", values)));
  }

  private static void row(Experiment result, String name, Download reno, Download veno) {
    result.row(
        name,
        fixed(reno.kbps, 0) + " / " + fixed(veno.kbps, 0),
        change(veno.kbps / reno.kbps - 1),
        fixed(reno.resent, 1) + " / " + fixed(veno.resent, 1),
        fixed(reno.timeouts, 1) + " / " + fixed(veno.timeouts, 1),
        fixed(reno.fastRetransmits, 1) + " / " + fixed(veno.fastRetransmits, 1));
  }
}
