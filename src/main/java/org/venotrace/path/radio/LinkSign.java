package org.venotrace.path.radio;

/**
 * What the timing of a leg shows of its link. A release is the packets that arrived, or were
 * acknowledged, at one instant; a spell is 16 packets or more that kept the link busy for 10 ms.
 */
enum LinkSign {
  /** The {@link Arrivals.Source}, by its order. */
  SOURCE,
  RELEASES,
  /** The link's median time for a packet, in ms. */
  SLOT,
  /** The share of releases that came far too soon after the last for a link of this rate. */
  BUNCHED,
  /** The median pause before a bunch, in ms. */
  BUNCH_PAUSE,
  /** The ratio of the upper quartile of those pauses to the lower. */
  BUNCH_PAUSE_SPREAD,
  /** Without delays, that median in round trips: a window's bursts come once in each. */
  BUNCH_PAUSE_ROUNDS,
  /** The share of releases that had queued. */
  QUEUED,
  /** The largest share of those whose spacing agrees within 1%. */
  EXACT_SPACING,
  /** The same within 10%. */
  CLOSE_SPACING,
  /** The largest share of the spells whose rates agree within 3%. */
  STEADY_SPELLS,
  /** The median change of rate from one spell to the next, as a ratio. */
  RATE_STEP,
  /** The rate of the quick spells against the median. */
  QUICK_SPELLS,
  /** The median rate against that of the slow spells. */
  SLOW_SPELLS,
  /** The share of releases that came over 2 ms and 4 slots late, as after a few retries. */
  HICCUPS,
  /** The share of the busy time in which releases were over 15 ms and 8 slots late. */
  STALLED,
  /** After such stalls, the share of the next releases that came in a rush. */
  CATCH_UP,
  /** The share of the holes with such a stall in or beside them. */
  STALLED_HOLES,
  /** The median wait of packets that had none of the flow's ahead of them, in ms. */
  IDLE_WAIT,
  /** The wait that nine in ten of them stayed under. */
  LONG_IDLE_WAIT,
  /** The median change of the delay from one release to the next, in ms. */
  JITTER
}
