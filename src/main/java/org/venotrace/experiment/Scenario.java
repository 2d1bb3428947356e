package org.venotrace.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.venotrace.sender.Settings;
import org.venotrace.sim.StackKind;

/**
 * Flows and the network that they share.
 *
 * @param flows the value of --flows that gave the groups
 */
public record Scenario(String flows, List<Group> groups, Values values) {

  /**
   * Reads --flows, and checks that it and the other options can hold together.
   *
   * @throws IllegalArgumentException with a message that names the option
   */
  public static Scenario of(String flows, Values values) {
    List<Group> groups = new ArrayList<>();
    for (String item : flows.split(",", -1)) {
      try {
        Group group = Group.parse(item);
        // Lets the algorithm refuse parameters that do not go together.
        StackKind stack =
            values.overriddenBy(group.overrides()).choice(Knobs.STACK, StackKind.class);
        group.algorithm().create(new Settings(stack.standard().form(), 0, group.parameters()));
        groups.add(group);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("--flows " + item + ": " + e.getMessage(), e);
      }
    }
    require(
        groups.stream().mapToLong(Group::count).sum() <= Group.MOST_FLOWS,
        "--flows may name at most " + Group.MOST_FLOWS + " flows");
    Scenario scenario =
        new Scenario(
            flows, List.copyOf(groups), WifiKnobs.checked(LinkPlans.withUsualBuffer(values)));
    groups.forEach(scenario::check);
    scenario.checkCrossTraffic();
    return scenario;
  }

  private void check(Group group) {
    Values own = valuesOf(group);
    require(
        firstLink(own) <= lastLink(own) && lastLink(own) < linkRates().length,
        "--links "
            + own.text(Knobs.LINKS)
            + " is no part of the chain --mbps "
            + values.text(Knobs.MBPS));
    double lastStart = own.number(Knobs.START) + (group.count() - 1) * own.number(Knobs.STAGGER);
    require(
        lastStart < values.number(Knobs.DURATION),
        "--start-s and --stagger-s start a flow of "
            + group.label()
            + " at "
            + Rule.plain(lastStart)
            + " s, but --duration-s is "
            + values.text(Knobs.DURATION));
    require(
        !isUpload(own) || values.has(PathKnobs.BACK_MBPS) || values.has(WifiKnobs.STANDARD),
        "--direction up needs --back-mbps or --wifi");
    new LinkPlans(values).check(own.whole(Knobs.MSS) + Endpoints.headerBytes(own));
    HostKnobs.check(own);
    double run = own.number(Knobs.LOSS_RUN);
    require(
        run == 1 || own.number(Knobs.LOSS) <= run / (run + 1),
        "--loss "
            + own.text(Knobs.LOSS)
            + " is more than bursts of --loss-run "
            + own.text(Knobs.LOSS_RUN)
            + " can lose");
  }

  private void checkCrossTraffic() {
    require(
        values.numberOr(Knobs.CROSS_STOP, Double.MAX_VALUE) > values.number(Knobs.CROSS_START),
        "--cross-stop-s must be after --cross-start-s");
    require(
        values.number(Knobs.CROSS_START) < values.number(Knobs.DURATION),
        "--cross-start-s must be before the end of --duration-s");
    for (Knob knob : List.of(Knobs.CROSS_ON, Knobs.CROSS_OFF, Knobs.CROSS_SHAPE)) {
      require(
          !values.sets(knob) || values.sets(Knobs.CROSS), knob.option() + " needs --cross pareto");
    }
    for (Knob knob : Knobs.OF_CROSS_TRAFFIC) {
      require(
          !values.sets(knob) || values.sets(Knobs.CROSS_MBPS),
          knob.option() + " needs --cross-mbps, the rate of the cross traffic");
    }
  }

  static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }

  static boolean isUpload(Values own) {
    return own.text(Knobs.DIRECTION).equals("up");
  }

  int flowCount() {
    return groups.stream().mapToInt(Group::count).sum();
  }

  Values valuesOf(Group group) {
    return values.overriddenBy(group.overrides());
  }

  /** Bits a second, for each link of the chain. */
  double[] linkRates() {
    return Arrays.stream(values.text(Knobs.MBPS).split("/", -1))
        .mapToDouble(mbps -> Double.parseDouble(mbps) * 1e6)
        .toArray();
  }

  /** Counted from 0. */
  int firstLink(Values own) {
    return own.has(Knobs.LINKS) ? Integer.parseInt(own.text(Knobs.LINKS).split("-", -1)[0]) - 1 : 0;
  }

  int lastLink(Values own) {
    String range = own.text(Knobs.LINKS);
    return own.has(Knobs.LINKS)
        ? Integer.parseInt(range.substring(range.indexOf('-') + 1)) - 1
        : linkRates().length - 1;
  }

  /** The same network with the first group's sender in every flow, if that is a change. */
  Optional<Scenario> amongItsOwnKind() {
    Group first = groups.get(0);
    if (groups.stream().allMatch(group -> group.sendsLike(first, values))) {
      return Optional.empty();
    }
    List<Group> alike = groups.stream().map(group -> group.sendingAs(first, values)).toList();
    return Optional.of(new Scenario(flows, alike, values));
  }
}
