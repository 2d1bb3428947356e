package org.venotrace.sim.queue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The kinds of queue. */
public enum Discipline {
  DROP_TAIL(1000),
  CODEL(1000),
  /** It also stands for CAKE. */
  FQ_CODEL(10_240),
  PIE(1000),
  RED(1000);

  private final int usualLimit;

  Discipline(int usualLimit) {
    this.usualLimit = usualLimit;
  }

  /** The packets that such a queue holds when nobody has set its size. */
  public int usualLimit() {
    return usualLimit;
  }

  /** Its name in options and tables. */
  public String label() {
    return this == DROP_TAIL ? "drop-tail" : name().toLowerCase(Locale.ROOT);
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(Discipline::label).toList();
  }

  public static Discipline labelled(String label) {
    int index = labels().indexOf(label);
    if (index < 0) {
      throw new IllegalArgumentException(
          "no queue is called " + label + "; there are " + String.join(", ", labels()));
    }
    return values()[index];
  }
}
