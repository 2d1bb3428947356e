package org.venotrace.experiment;

import java.util.List;
import org.venotrace.sim.Stack;
import org.venotrace.sim.StackKind;
import org.venotrace.sim.linux.LinuxStack;
import org.venotrace.sim.linux.ReceiverHabits;
import org.venotrace.sim.linux.SenderHabits;

/** The options that only hosts on the linux stack have. */
final class HostKnobs {
  private static final Rule YES_OR_NO = Rule.oneOf("yes", "no");

  static final Knob ECN =
      new Knob("ecn", "no", "yes|no", YES_OR_NO, "Let an active queue mark in place of dropping");
  static final Knob PACING =
      new Knob("pacing", "no", "yes|no", YES_OR_NO, "Pace every sender, as the fq qdisc does");
  static final Knob BATCH =
      new Knob(
          "batch-ms",
          "0",
          "MS",
          Rule.number(0, 1000),
          "The receiver gathers packets for this long, and answers them together (GRO)");

  private HostKnobs() {}

  static void check(Values own) {
    for (Knob knob : List.of(ECN, PACING, BATCH)) {
      Scenario.require(
          own.choice(Knobs.STACK, StackKind.class) == StackKind.LINUX
              || own.text(knob).equals(knob.standard()),
          knob.option() + " needs --stack linux");
    }
  }

  static Stack applyTo(Stack stack, Values own) {
    if (!(stack instanceof LinuxStack linux)) {
      return stack;
    }
    SenderHabits habits =
        SenderHabits.PLAIN
            .withEcn(own.text(ECN).equals("yes"))
            .withFairQueue(own.text(PACING).equals("yes"));
    return linux.with(habits).with(ReceiverHabits.LINUX.withBatches(own.nanos(BATCH)));
  }
}
