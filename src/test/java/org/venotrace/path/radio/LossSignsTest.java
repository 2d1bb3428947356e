package org.venotrace.path.radio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.junit.jupiter.api.Test;

/** Packets are due each millisecond, so the numbers can be worked out on paper. */
class LossSignsTest {
  /** Each takes 1 ms and has waited so long. The link stops for {@code pause} at packet 100. */
  private static Arrivals link(double wait, double pause, Set<Integer> lost) {
    Arrivals arrivals = new Arrivals(400, Arrivals.Source.STAMPED_ACKS, 20);
    double at = wait - 1;
    for (int i = 0; i < 400; i++) {
      at += i == 100 ? pause : 0;
      if (lost.contains(i)) {
        arrivals.lose(i, i);
      } else {
        at = Math.max(i, at + 1);
        arrivals.add(i, i, at, 1500, true);
      }
    }
    return arrivals;
  }

  private static LossSigns[] signs(Arrivals arrivals) {
    return LossSigns.of(arrivals, new LinkSigns(arrivals));
  }

  @Test
  void aFadeShowsAsServiceAndAJumpInTheWait() {
    LossSigns[] holes = signs(link(5, 60, Set.of(100, 101, 102)));

    assertEquals(1, holes.length);
    LossSigns fade = holes[0];
    // Packet 99 arrives at 104 and packet 103 at 165.
    assertEquals(3, fade.get(LossSign.LOST));
    assertEquals(61, fade.get(LossSign.SERVICE));
    assertEquals(57, fade.get(LossSign.WAIT_JUMP));
    assertEquals(4, fade.get(LossSign.AHEAD));
    assertEquals(62, fade.get(LossSign.BEHIND));
    assertEquals(0, fade.get(LossSign.STANDING));
    assertTrue(fade.showsRetries() && fade.isStalled());
  }

  @Test
  void aDropFromAStandingQueueTakesNoTime() {
    LossSigns drop = signs(link(40, 0, Set.of(200, 350)))[0];

    assertEquals(1, drop.get(LossSign.SERVICE));
    assertEquals(40, drop.get(LossSign.LEAST_RECENT_WAIT));
    assertEquals(199, drop.get(LossSign.STANDING));
    assertEquals(149, drop.get(LossSign.PACKETS_TO_NEXT_HOLE));
    assertEquals(1, drop.get(LossSign.LONE_HOLES_NEAR));
    assertTrue(drop.isQueued());
    assertFalse(drop.showsRetries() || drop.isInCluster());
  }

  @Test
  void aLaterHoleRemembersTheStallThatItWaitedThrough() {
    LossSigns later = signs(link(5, 60, Set.of(100, 101, 110)))[1];

    assertEquals(61, later.get(LossSign.STALL_MET));
    assertEquals(8, later.get(LossSign.PACKETS_SINCE_STALL));
    assertEquals(2, later.get(LossSign.LOST_SINCE_STALL));
    assertEquals(5, later.get(LossSign.WAIT_BEFORE_STALL));
  }

  @Test
  void holesAtTheEndsHaveNoTiming() {
    for (LossSigns edge : signs(link(5, 0, Set.of(0, 398, 399)))) {
      assertTrue(Double.isNaN(edge.get(LossSign.SERVICE)));
    }
  }

  @Test
  void aSteadyLinkSuggestsNoRadio() {
    LinkSigns steady = new LinkSigns(link(40, 0, Set.of(200)));

    assertEquals(1, steady.get(LinkSign.SLOT));
    assertEquals(1, steady.get(LinkSign.EXACT_SPACING));
    assertEquals(0, steady.get(LinkSign.BUNCHED));
    assertFalse(steady.suggestRadio());
  }

  @Test
  void aggregatesShowAsBunches() {
    Arrivals arrivals = new Arrivals(400, Arrivals.Source.PACKETS, 20);
    for (int i = 0; i < 400; i++) {
      int aggregate = i / 10;
      arrivals.add(i, 0, 5.0 * aggregate + 0.01 * (i % 10), 1500, true);
    }

    LinkSigns bunched = new LinkSigns(arrivals);

    assertEquals(0.5, bunched.get(LinkSign.SLOT), 1e-6);
    assertEquals(0.9, bunched.get(LinkSign.BUNCHED), 0.01);
    assertEquals(4.91, bunched.get(LinkSign.BUNCH_PAUSE), 1e-6);
    assertTrue(bunched.suggestRadio());
  }
}
