package org.venotrace.experiment;

import static org.venotrace.experiment.Scenario.require;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.link.RateSchedule;
import org.venotrace.sim.link.Service;
import org.venotrace.sim.link.TokenGate;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.QueuePlan;

/** What {@link PathKnobs} ask for, as the simulator's parts. */
record LinkPlans(Values values) {
  /** A queue that holds its delay down by itself is given room to do so, unless --buffer is set. */
  static Values withUsualBuffer(Values values) {
    Discipline kind = Discipline.labelled(values.text(PathKnobs.QUEUE));
    boolean sized =
        values.sets(Knobs.BUFFER) || kind == Discipline.DROP_TAIL || kind == Discipline.RED;
    return sized ? values : values.with(Knobs.BUFFER, kind.usualLimit());
  }

  void check(int largestPacket) {
    require(
        queue().discipline() == Discipline.DROP_TAIL || queue().limit() > 0,
        "--queue " + values.text(PathKnobs.QUEUE) + " needs a --buffer of 2 or more");
    boolean bucket = values.has(PathKnobs.SHAPER_MBPS) || values.has(PathKnobs.POLICER_MBPS);
    require(
        bucket || !values.sets(PathKnobs.BURST),
        "--burst-kb needs --shaper-mbps or --policer-mbps");
    require(
        !values.has(PathKnobs.POLICER_MBPS) || burstBytes() >= largestPacket,
        "--burst-kb must hold a whole packet, or the policer passes nothing");
    for (Knob knob : List.of(PathKnobs.BACK_BUFFER, PathKnobs.BACK_QUEUE)) {
      require(!values.sets(knob) || hasWayBack(), knob.option() + " needs --back-mbps");
    }
    List<RateSchedule.Change> steps = steps();
    for (int i = 0; i < steps.size(); i++) {
      RateSchedule.Change step = steps.get(i);
      require(
          i == 0 || step.time() > steps.get(i - 1).time(), "--mbps-steps must be in order of time");
      require(
          step.bitsPerSecond() >= 1000 || i + 1 < steps.size(),
          "--mbps-steps must end with a rate of 0.001 or more");
    }
  }

  QueuePlan queue() {
    return queue(PathKnobs.QUEUE, Knobs.BUFFER);
  }

  QueuePlan backQueue() {
    return queue(PathKnobs.BACK_QUEUE, PathKnobs.BACK_BUFFER);
  }

  /** Its marks fall only on flows with --ecn. */
  private QueuePlan queue(Knob kind, Knob buffer) {
    QueuePlan plan =
        QueuePlan.of(Discipline.labelled(values.text(kind)), values.whole(buffer) - 1)
            .withEcn(true)
            .withInterval(values.nanos(PathKnobs.INTERVAL));
    return values.has(PathKnobs.TARGET) ? plan.withTarget(values.nanos(PathKnobs.TARGET)) : plan;
  }

  boolean hasWayBack() {
    return values.has(PathKnobs.BACK_MBPS);
  }

  Service backService() {
    return Service.atRate(values.number(PathKnobs.BACK_MBPS) * 1e6);
  }

  /** The first link, whose own rate this is at the start. */
  Service firstService(double bitsPerSecond) {
    List<RateSchedule.Change> changes = steps();
    changes.add(0, new RateSchedule.Change(0, bitsPerSecond));
    Service line =
        changes.size() > 1 ? new RateSchedule(changes, 0) : Service.atRate(bitsPerSecond);
    return values.has(PathKnobs.SHAPER_MBPS) ? gate(PathKnobs.SHAPER_MBPS).shaper(line) : line;
  }

  /** The way into the first link. */
  Hop entrance(Hop link, Hop policed) {
    return values.has(PathKnobs.POLICER_MBPS)
        ? gate(PathKnobs.POLICER_MBPS).policer(link, policed)
        : link;
  }

  /** In bits a second; 0 if the rate never changes. */
  double fastestStep() {
    return steps().stream().mapToDouble(RateSchedule.Change::bitsPerSecond).max().orElse(0);
  }

  private TokenGate gate(Knob rate) {
    return new TokenGate(values.number(rate) * 1e6, burstBytes(), 0);
  }

  private double burstBytes() {
    return values.number(PathKnobs.BURST) * 1000;
  }

  private List<RateSchedule.Change> steps() {
    List<RateSchedule.Change> changes = new ArrayList<>();
    if (values.has(PathKnobs.STEPS)) {
      for (String step : values.text(PathKnobs.STEPS).split("/", -1)) {
        String[] parts = step.split(":", -1);
        long time = Math.round(Double.parseDouble(parts[0]) * EventLoop.SECOND);
        changes.add(new RateSchedule.Change(time, Double.parseDouble(parts[1]) * 1e6));
      }
    }
    return changes;
  }
}
