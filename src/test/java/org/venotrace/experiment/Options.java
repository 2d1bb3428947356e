package org.venotrace.experiment;

/** Reads options as a command line has them, such as "--mbps 5 --loss 1%". */
final class Options {
  private Options() {}

  static Values of(String options) {
    Values values = Values.DEFAULTS;
    String[] words = options.split(" ", -1);
    for (int i = 0; i < words.length; i += 2) {
      String option = words[i];
      Knob knob = Knobs.ALL.stream().filter(k -> k.option().equals(option)).findAny().orElseThrow();
      values = values.with(knob, words[i + 1]);
    }
    return values;
  }

  static ScenarioRun run(String flows, Values values, long seed) {
    return new Testbed(Scenario.of(flows, values), seed, Probe.NONE).finish();
  }
}
