package org.venotrace.experiment.papers;

import java.util.function.ToDoubleFunction;
import org.venotrace.experiment.ScenarioRun;
import org.venotrace.experiment.Values;
import org.venotrace.experiment.WifiKnobs;

/** The wireless LANs of the Veno papers, as the simulator's Wi-Fi hop. */
final class OldWlan {
  static final String ASSUMED =
      "The paper's Proxim RangeLAN2 has a rate of 1.6 Mbit/s. We give it 802.11b's timing, 6"
          + " retries, a drop-tail queue of 50, and Rayleigh fading, since a wall stood between the"
          + " two radios.";

  /** No frame fails at this signal. */
  private static final double CLEAR_DB = 60;

  private static final double WEAKEST_DB = 5;
  private static final int HALVINGS = 7;

  private OldWlan() {}

  /** 802.11b with the queue of an access point of its time. */
  static Values of80211b(Values wired) {
    return wired
        .with(WifiKnobs.STANDARD, "b")
        .with(WifiKnobs.QUEUE, "drop-tail")
        .with(WifiKnobs.BUFFER, 50);
  }

  /** With a signal so strong that it loses nothing. */
  static Values rangeLan(Values wired) {
    return faded(wired).with(WifiKnobs.RATE, 1.6);
  }

  /** 802.11b at whatever rate suits the signal, which is so strong that it loses nothing. */
  static Values faded(Values wired) {
    return of80211b(wired).with(WifiKnobs.FADING, 1).with(WifiKnobs.SIGNAL, CLEAR_DB);
  }

  /**
   * The same hop at the signal, to half a decibel, at which a count has this share of a flow's
   * segments. The papers give such counts, and no signal.
   */
  static Values weakened(
      Lab lab,
      String sender,
      Values values,
      ToDoubleFunction<ScenarioRun.Flow> count,
      double share) {
    double weak = WEAKEST_DB;
    double strong = CLEAR_DB;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (weak + strong) / 2;
      double found =
          lab.trial(sender, values.with(WifiKnobs.SIGNAL, middle))
              .mean(
                  run ->
                      count.applyAsDouble(run.flows().get(0))
                          / run.flows().get(0).outcome().transmissions());
      if (found > share) {
        weak = middle;
      } else {
        strong = middle;
      }
    }
    return values.with(WifiKnobs.SIGNAL, Math.rint(weak + strong) / 2);
  }
}
