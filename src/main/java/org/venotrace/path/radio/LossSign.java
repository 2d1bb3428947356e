package org.venotrace.path.radio;

/**
 * What the timing shows around a {@link Hole}. Times are in milliseconds. A packet's service is the
 * time for which it was next in line while nothing arrived; slowness is the mean service of some
 * packets, in slots.
 */
enum LossSign {
  // The link: see LinkSign.
  SOURCE,
  SLOT,
  BUNCHED,
  CLOSE_SPACING,
  HICCUPS,
  STALLED_HOLES,

  // The pattern of the losses. A fade takes many packets close together, CoDel one at a time.
  LOST,
  /** The packets lost against those lost and those ahead of them: 1 if the queue was empty. */
  LOST_AGAINST_AHEAD,
  /** The longest service within three packets, for each one lost. */
  STALL_PER_LOST,
  LOST_WITHIN_4,
  LOST_WITHIN_32,
  PACKETS_TO_NEXT_HOLE,
  PACKETS_TO_NEAREST_HOLE,
  TIME_TO_NEAREST_HOLE,
  /** Single losses without a stall in the 250 ms on either side. */
  LONE_HOLES_NEAR,

  // The link's pace. Retries take time, and a queue's drop takes none.
  /** Between the arrivals on either side. */
  GAP,
  /** Of the packet after the hole. */
  SERVICE,
  SERVICE_PER_LOST,
  SERVICE_SLOTS,
  /** The service against the pace of the packets on its quicker side. */
  SERVICE_AGAINST_NEIGHBOURS,
  STALL_IN_3_BEFORE,
  STALL_IN_12_BEFORE,
  STALL_IN_48_BEFORE,
  STALL_IN_3_AFTER,
  STALL_IN_12_AFTER,
  STALL_IN_48_AFTER,
  SLOWNESS_8_BEFORE,
  SLOWNESS_32_BEFORE,
  SLOWNESS_8_AFTER,
  SLOWNESS_32_AFTER,
  SLOWNESS_AROUND,
  /** The share of the leg's packets that took as long a service: others' traffic stalls too. */
  SERVICE_RARITY,
  /** The same for the longest service within three packets. */
  STALL_RARITY,

  // When it was sent. A full queue drops the end of a burst.
  /** For how long the first lost packet was next in line while nothing arrived. */
  SILENCE,
  /** Between the sending of the packets on either side. */
  SENT_APART,
  SENT_AFTER_PREVIOUS,
  SENT_BEFORE_NEXT,

  // The longest stall between its sending and its turn.
  STALL_MET,
  PACKETS_SINCE_STALL,
  TIME_SINCE_STALL,
  SENT_INTO_STALL,
  /** The packets lost since then. The radio's come first, and CoDel's make up for lost time. */
  LOST_SINCE_STALL,
  WAIT_BEFORE_STALL,
  /** From the last hole before the stall to its start: CoDel may have been dropping already. */
  TIME_FROM_HOLE_TO_STALL,
  /** The later packets that were waiting at that stall's end. */
  BEHIND_IN_STALL,

  // The queue that it met.
  WAIT_BEFORE,
  WAIT_AFTER,
  /** A fade makes the wait jump across the hole. At a full queue it stays level. */
  WAIT_JUMP,
  /** How long it had waited when the packet before it arrived. */
  WAIT_OF_LOST,
  /** The least wait in the 100 ms before, which is what CoDel goes by. */
  LEAST_RECENT_WAIT,
  /** For how long every wait had been above 25 ms, just over CoDel's target on Wi-Fi. */
  STANDING,
  /** The flow's packets in the queue when it came. */
  AHEAD,
  /** The later packets in the queue when its turn came. */
  BEHIND,

  // That level among the flow's others. A full queue drops at one level, which no packet passes.
  AHEAD_RANK,
  AHEAD_AGAINST_TOP,
  WAIT_AGAINST_TOP,
  WAIT_AGAINST_NEIGHBOURS,
  /** The share of the other holes that met the same level. */
  AHEAD_TWINS,
  WAIT_TWINS,
  /** Holes for each packet that had as many ahead, or more. */
  HOLES_AT_LEVEL,
  HOLES_PER_PACKET,
  /** The share of the leg's holes that are single losses. */
  LONE_SHARE,
  /** The share of the leg's holes around which the link kept its pace. */
  CALM_SHARE,
  /** The rank of those holes' median level among the packets'. */
  CALM_AHEAD_RANK,
  CALM_WAIT_RANK
}
