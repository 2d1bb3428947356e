package org.venotrace.path.radio;

/** Measures each {@link LinkSign} of a leg. */
final class LinkSigns {
  private static final int SAMPLES = 256;
  private static final int SPELL_PACKETS = 16;
  private static final double SPELL_TIME = 10;

  /** Milliseconds for a packet at 1 Mbit/s, with a retry. */
  private static final double SLOWEST_RADIO = 25;

  private final float[] values = new float[LinkSign.values().length];
  private final Arrivals arrivals;

  /** For each release: its last packet, and its size in full packets. */
  private final int[] last;

  private final double[] packets;

  /** The time since the release before it, and how much of that its last packet was waiting. */
  private final double[] gap;

  private final double[] service;
  private final double[] scratch;
  private int releases;

  LinkSigns(Arrivals arrivals) {
    this.arrivals = arrivals;
    last = new int[arrivals.size];
    packets = new double[arrivals.size];
    gap = new double[arrivals.size];
    service = new double[arrivals.size];
    scratch = new double[arrivals.size];
    findReleases();
    put(LinkSign.SOURCE, arrivals.source.ordinal());
    put(LinkSign.RELEASES, releases);
    double slot = measureSpells();
    measureBunches(slot);
    measureSpacing();
    measureStalls(slot);
    measureWaits();
  }

  /** By the signs' order. */
  float[] values() {
    return values;
  }

  double get(LinkSign sign) {
    return values[sign.ordinal()];
  }

  /**
   * Whether any of a radio's signs shows at all. Wired paths show them too, so the forest has the
   * last word; but without one there is nothing to go by, whatever the forest says.
   */
  boolean suggestRadio() {
    double slot = get(LinkSign.SLOT);
    double pause = get(LinkSign.BUNCH_PAUSE);
    boolean aggregates =
        (get(LinkSign.BUNCHED) > 0.15 && pause > 0.9 && pause < 40)
            || (get(LinkSign.HICCUPS) > 0.03 && slot < 2);
    boolean stalls =
        get(LinkSign.STALLED_HOLES) > 0.1
            || (get(LinkSign.STALLED) > 0.005 && get(LinkSign.CATCH_UP) > 0.3);
    boolean raggedPace = get(LinkSign.CLOSE_SPACING) < 0.4 && slot > 0.3;
    return slot < SLOWEST_RADIO && (aggregates || stalls || raggedPace);
  }

  private void put(LinkSign sign, double value) {
    values[sign.ordinal()] = (float) value;
  }

  private void findReleases() {
    int full = 1;
    for (int i = 0; i < arrivals.size; i++) {
      full = Math.max(full, arrivals.bytes[i]);
    }
    int first = 0;
    long bytes = 0;
    boolean exact = false;
    for (int i = 0; i < arrivals.size; i++) {
      bytes += arrivals.bytes[i];
      exact |= arrivals.exact[i];
      if (i + 1 == arrivals.size || arrivals.at[i + 1] > arrivals.at[i]) {
        if (exact && first > 0) {
          last[releases] = i;
          packets[releases] = (double) bytes / full;
          gap[releases] = arrivals.gap(first);
          service[releases] = arrivals.wait(i) < gap[releases] ? arrivals.wait(i) : gap[releases];
          releases++;
        }
        first = i + 1;
        bytes = 0;
        exact = false;
      }
    }
  }

  /** Returns the slot. */
  private double measureSpells() {
    int spells = 0;
    double time = 0;
    double count = 0;
    for (int i = 0; i < releases; i++) {
      // A spell ends before a pause, so that it holds whole aggregates.
      if (count >= SPELL_PACKETS && time >= SPELL_TIME && gap[i] * count * 2 > time * packets[i]) {
        scratch[spells++] = time / count;
        time = 0;
        count = 0;
      }
      time += service[i];
      count += packets[i];
    }
    Ranked paces = new Ranked(scratch, spells, SAMPLES);
    double slot = spells > 0 ? paces.quantile(0.5) : time / count;
    put(LinkSign.SLOT, slot);
    put(LinkSign.STEADY_SPELLS, paces.sharpestMode(1.03));
    put(LinkSign.QUICK_SPELLS, slot / paces.quantile(0.1));
    put(LinkSign.SLOW_SPELLS, paces.quantile(0.9) / slot);
    for (int i = 0; i + 1 < spells; i++) {
      scratch[i] = Math.max(scratch[i] / scratch[i + 1], scratch[i + 1] / scratch[i]);
    }
    put(LinkSign.RATE_STEP, new Ranked(scratch, Math.max(0, spells - 1), SAMPLES).quantile(0.5));
    return slot;
  }

  private boolean isBunched(int release, double slot) {
    return gap[release] * 5 < slot * packets[release];
  }

  private void measureBunches(double slot) {
    int bunched = 0;
    int bunches = 0;
    for (int i = 1; i < releases; i++) {
      if (isBunched(i, slot)) {
        bunched++;
        if (!isBunched(i - 1, slot)) {
          scratch[bunches++] = service[i - 1];
        }
      }
    }
    Ranked pauses = new Ranked(scratch, bunches, SAMPLES);
    put(LinkSign.BUNCHED, (double) bunched / releases);
    put(LinkSign.BUNCH_PAUSE, pauses.quantile(0.5));
    boolean inRounds = arrivals.roundTrip > 0 && !arrivals.hasDelays();
    put(
        LinkSign.BUNCH_PAUSE_ROUNDS,
        inRounds ? pauses.quantile(0.5) / arrivals.roundTrip : Double.NaN);
    put(LinkSign.BUNCH_PAUSE_SPREAD, pauses.quantile(0.75) / pauses.quantile(0.25));
  }

  private void measureSpacing() {
    int queued = 0;
    for (int i = 0; i < releases; i++) {
      if (service[i] >= gap[i]) {
        scratch[queued++] = gap[i] / packets[i];
      }
    }
    Ranked spacing = new Ranked(scratch, queued, SAMPLES);
    put(LinkSign.QUEUED, (double) queued / releases);
    put(LinkSign.EXACT_SPACING, spacing.sharpestMode(1.01));
    put(LinkSign.CLOSE_SPACING, spacing.sharpestMode(1.1));
  }

  private void measureStalls(double slot) {
    int hiccups = 0;
    int stalls = 0;
    int rushes = 0;
    double busy = 0;
    double stalled = 0;
    for (int i = 0; i < releases; i++) {
      double late = service[i] - slot * packets[i];
      busy += service[i];
      hiccups += late > 2 && late > 4 * slot ? 1 : 0;
      if (isStall(late, slot)) {
        stalled += late;
        for (int next = i + 1; next < Math.min(releases, i + 5); next++) {
          stalls++;
          rushes += gap[next] * 1.5 < slot * packets[next] ? 1 : 0;
        }
      }
    }
    put(LinkSign.HICCUPS, (double) hiccups / releases);
    put(LinkSign.STALLED, stalled / busy);
    put(LinkSign.CATCH_UP, (double) rushes / stalls);
    int stalledHoles = 0;
    for (Hole hole : arrivals.holes) {
      if (arrivals.encloses(hole)) {
        double longest = arrivals.service(arrivals.slowest(hole.next() - 2, hole.next() + 2));
        stalledHoles += isStall(longest - slot, slot) ? 1 : 0;
      }
    }
    put(LinkSign.STALLED_HOLES, stalledHoles / (arrivals.holes.size() + 1.0));
  }

  private static boolean isStall(double late, double slot) {
    return late > 15 && late > 8 * slot;
  }

  private void measureWaits() {
    int idle = 0;
    for (int i = 0; i < releases; i++) {
      if (service[i] < gap[i]) {
        scratch[idle++] = service[i];
      }
    }
    Ranked waits = new Ranked(scratch, idle, SAMPLES);
    put(LinkSign.IDLE_WAIT, waits.quantile(0.5));
    put(LinkSign.LONG_IDLE_WAIT, waits.quantile(0.9));
    for (int i = 1; i < releases; i++) {
      scratch[i - 1] = Math.abs(arrivals.wait(last[i]) - arrivals.wait(last[i - 1]));
    }
    put(LinkSign.JITTER, new Ranked(scratch, Math.max(0, releases - 1), SAMPLES).quantile(0.5));
  }
}
