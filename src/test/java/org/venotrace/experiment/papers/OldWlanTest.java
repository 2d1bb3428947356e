package org.venotrace.experiment.papers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.venotrace.sim.EventLoop.SECOND;

import org.junit.jupiter.api.Test;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.ScenarioRun;
import org.venotrace.experiment.Testbed;
import org.venotrace.experiment.Values;

class OldWlanTest {
  private final Lab lab = new Lab(1, 1);

  @Test
  void theSignalFoundLosesTheShareAskedFor() {
    Values clear = OldWlan.rangeLan(Values.DEFAULTS.with(Knobs.DURATION, 300));
    Values weak = OldWlan.weakened(lab, "reno", clear, flow -> (double) flow.radioLosses(), 0.02);
    ScenarioRun.Flow flow = lab.trial("reno", weak).runs().get(0).flows().get(0);
    assertEquals(0.02, (double) flow.radioLosses() / flow.outcome().transmissions(), 0.006);
  }

  @Test
  void anIntervalHoldsWhatAFixedWindowSendsInIt() {
    // 4 packets in each round trip of 100 ms, of which 1 ms is a packet's time on the link.
    Values path =
        Values.DEFAULTS
            .with(Knobs.MBPS, 12)
            .with(Knobs.RTT, 99)
            .with(Knobs.MAX_WINDOW, 4)
            .with(Knobs.DURATION, 30);
    IntervalWatch watch = new IntervalWatch(10 * SECOND);
    new Testbed(lab.scenario("veno", path), 1, watch).finish();
    IntervalWatch.Interval second = watch.intervals().get(1);
    assertEquals(400, (double) second.packets, 4);
    assertEquals(0.1, second.rtt(), 0.0001);
    assertEquals(0, second.indications);
  }
}
