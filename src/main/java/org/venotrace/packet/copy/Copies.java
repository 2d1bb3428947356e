package org.venotrace.packet.copy;

import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Count;
import org.venotrace.packet.Segment;

/**
 * Finds the packets that a capture shows twice and that flow tracking could not tell from resends.
 * Most captures have none, so until one is found only SYNs and the first packets are looked at.
 */
public final class Copies {
  /** The tap of a capture that has only one. Others are below 2 to the 56th. */
  public static final long ONLY_TAP = 0;

  private static final int FACE_SHIFT = 56;

  /** Enough to meet the connections that were busy when the capture began. */
  private static final int FIRST_PACKETS = 8192;

  private final Middleboxes middleboxes = new Middleboxes();
  private @Nullable TapCopies taps;
  private @Nullable MirrorCopies mirror;
  private long toWatch = FIRST_PACKETS;

  /** False for a segment that is known to be no copy. */
  public boolean concern(Segment segment, long tap) {
    return (toWatch | tap | (segment.flags & Segment.SYN)) != 0;
  }

  /**
   * Null for a segment that is no copy, else what it counts as. One from the far side of a
   * middlebox is given the addresses and numbers of the near side.
   */
  public @Nullable Count kindOf(Segment segment, long tap) {
    boolean watched = toWatch > 0 || segment.has(Segment.SYN);
    toWatch = Math.max(0, toWatch - 1);
    int face = watched ? middleboxes.translate(segment, tap) : Middleboxes.NO_BOX;
    if (face == Middleboxes.NEW_FACE) {
      toWatch = Long.MAX_VALUE;
      return Count.SEEN_ACROSS_A_MIDDLEBOX;
    }
    if (face != Middleboxes.NO_BOX) {
      if (taps().isCopy(segment, tap | (long) face << FACE_SHIFT)) {
        return Count.SEEN_ACROSS_A_MIDDLEBOX;
      }
    } else if (tap != ONLY_TAP && taps().isCopy(segment, tap)) {
      return Count.SEEN_ON_ANOTHER_INTERFACE;
    }
    if (watched && segment.ipId <= 0 && mirror().isCopy(segment)) {
      toWatch = Long.MAX_VALUE;
      return Count.MIRRORED_TWICE;
    }
    return null;
  }

  private TapCopies taps() {
    if (taps == null) {
      taps = new TapCopies();
    }
    return taps;
  }

  private MirrorCopies mirror() {
    if (mirror == null) {
      mirror = new MirrorCopies();
    }
    return mirror;
  }
}
