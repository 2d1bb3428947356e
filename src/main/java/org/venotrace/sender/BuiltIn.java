package org.venotrace.sender;

import java.util.List;
import java.util.function.Function;

/** An algorithm that comes with venotrace. */
record BuiltIn(String name, List<Parameter> parameters, Function<Settings, Sender> factory)
    implements SenderProvider {
  private static final List<Parameter> RENO = List.of(Reno.INCREASE, Reno.KEEP);
  private static final List<Parameter> VENO =
      List.of(Veno.BETA, Veno.KEEP_RANDOM, Reno.KEEP, Reno.INCREASE);
  private static final List<Parameter> VEGAS = List.of(Vegas.ALPHA, Vegas.BETA, Vegas.GAMMA);

  static List<SenderProvider> all() {
    return List.of(
        new BuiltIn("tahoe", RENO, Tahoe::new),
        new BuiltIn("reno", RENO, Reno::new),
        new BuiltIn("newreno", RENO, NewReno::new),
        new BuiltIn("veno", VENO, Veno::new),
        new BuiltIn("enhanced-veno", VENO, s -> new EnhancedVeno(published(s))),
        new BuiltIn("vegas", VEGAS, Vegas::new),
        new BuiltIn("red-vegas", VEGAS, s -> new RedVegas(new Vegas(s))),
        new BuiltIn("snug-reno", RENO, s -> new Snug(new Reno(s))),
        new BuiltIn("snug-vegas", VEGAS, s -> new Snug(new Vegas(s))),
        new BuiltIn("rtt-based", List.of(RttBased.ALPHA, RttBased.K), RttBased::new),
        new BuiltIn("westwood", List.of(), Westwood::new),
        new BuiltIn("cubic", List.of(Cubic.C, Cubic.KEEP), Cubic::new),
        new BuiltIn("bbr", List.of(), Bbr::new));
  }

  /** For an algorithm that Linux does not have, though it has its parent. */
  private static Settings published(Settings settings) {
    return new Settings(Form.PAPER, settings.seed(), settings.values());
  }

  @Override
  public Sender create(Settings settings) {
    return factory.apply(settings);
  }
}
