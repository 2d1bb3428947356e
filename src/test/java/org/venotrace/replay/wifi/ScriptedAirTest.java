package org.venotrace.replay.wifi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.venotrace.sim.wifi.AirConditions.Attempt;

/** A script of 1 s, played from 5 s on. */
class ScriptedAirTest {
  private static final AirScript SCRIPT =
      new AirScript(
          List.of(
              new AirScript.Rate(400 * MILLISECOND, 50e6),
              new AirScript.Rate(1000 * MILLISECOND, 10e6)),
          List.of(new AirScript.Break(700 * MILLISECOND, 780 * MILLISECOND, 800 * MILLISECOND, 3)),
          500 * MILLISECOND,
          0,
          new AirScript.Later(2000 * MILLISECOND, 3));

  private final ScriptedAir air = new ScriptedAir(SCRIPT, at(0), 0, true, new SplittableRandom(1));

  private static long at(int millis) {
    return (5000L + millis) * MILLISECOND;
  }

  private List<Attempt> turn(int millis, int frames) {
    air.rate(at(millis), 0);
    return IntStream.range(0, frames).mapToObj(i -> air.attempt(1500, 0, false)).toList();
  }

  @Test
  void aFadeTakesItsLossesAndThenHoldsTheRest() {
    assertEquals(at(710), air.nextContact(at(710)));
    assertEquals(List.of(Attempt.GIVEN_UP, Attempt.GIVEN_UP), turn(710, 2));
    assertEquals(List.of(Attempt.GIVEN_UP, Attempt.RETRY), turn(712, 2));
    assertEquals(at(780), air.nextContact(at(714)));
    assertEquals(List.of(Attempt.ARRIVES), turn(780, 1));
    assertEquals(at(800), air.release(at(785)));
    assertEquals(at(801), air.release(at(801)));
  }

  @Test
  void aSenderThatSendsNothingInAFadeLosesNothing() {
    assertEquals(List.of(Attempt.ARRIVES), turn(690, 1));
    assertEquals(List.of(Attempt.ARRIVES), turn(810, 1));
  }

  @Test
  void pastItsEndTheScriptRepeatsItsLastPart() {
    assertEquals(50e6, air.rate(at(100), 0));
    assertEquals(10e6, air.rate(at(1100), 0));
    assertEquals(List.of(Attempt.GIVEN_UP), turn(1210, 1));
    assertEquals(List.of(Attempt.GIVEN_UP), turn(2710, 1));
  }

  @Test
  void aLongFlowsLaterPartHasItsOwnSpeed() {
    assertEquals(10e6, air.rate(at(1900), 0));
    assertEquals(30e6, air.rate(at(2100), 0));
  }

  @Test
  void aScriptThatRunsBackMeetsItsLastFadeAsLongAfterItsEndAsItCameBefore() {
    AirScript.Break mirrored = SCRIPT.andBack().breaks().get(1);
    assertEquals(
        new AirScript.Break(1200 * MILLISECOND, 1280 * MILLISECOND, 1300 * MILLISECOND, 3),
        mirrored);
    assertEquals(1500 * MILLISECOND, SCRIPT.andBack().length());
  }
}
