package org.venotrace.replay;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.venotrace.flow.Flow;

/** Runs other senders on the paths of recorded flows. */
public final class Replayer {
  /** How many flows should keep their detail, so that parallel streams can be changed together. */
  public static final int MOST_STREAMS = 16;

  private Replayer() {}

  /**
   * The results of the first {@code wanted} recordings and of the streams that ran in parallel with
   * them, in the recordings' order.
   */
  public static List<WhatIf> replay(List<Recording> recordings, int wanted, ReplayOptions options) {
    List<List<Recording>> groups = groups(recordings, wanted);
    List<WhatIf> results =
        groups.parallelStream().flatMap(group -> replay(group, options).stream()).toList();
    IdentityHashMap<Recording, WhatIf> found = new IdentityHashMap<>();
    groups.stream().flatMap(List::stream).forEach(one -> found.put(one, results.get(found.size())));
    return recordings.stream().filter(found::containsKey).map(found::get).toList();
  }

  /**
   * Each of the first {@code wanted} recordings is in one group, led by the earliest in the list.
   */
  public static List<List<Recording>> groups(List<Recording> recordings, int wanted) {
    List<List<Recording>> groups = new ArrayList<>();
    for (int i = 0; i < recordings.size(); i++) {
      Recording recording = recordings.get(i);
      List<Recording> group =
          groups.stream()
              .filter(one -> areParallel(one.get(0), recording))
              .findFirst()
              .orElse(null);
      if (group != null) {
        group.add(recording);
      } else if (i < wanted) {
        groups.add(new ArrayList<>(List.of(recording)));
      }
    }
    return groups;
  }

  /**
   * Whether one host sent both through one bottleneck, at the same time for most of the shorter.
   */
  private static boolean areParallel(Recording first, Recording second) {
    Flow a = first.flow();
    Flow b = second.flow();
    long overlap = Math.min(a.end(), b.end()) - Math.max(a.start(), b.start());
    long bottleneck = first.diagnosis().path().bottleneck();
    return a.source().address().equals(b.source().address())
        && a.vantage() == b.vantage()
        && bottleneck != 0
        && bottleneck == second.diagnosis().path().bottleneck()
        && 2 * overlap > Math.min(a.end() - a.start(), b.end() - b.start())
        && first.obstacle().isEmpty()
        && second.obstacle().isEmpty();
  }

  private static List<WhatIf> replay(List<Recording> group, ReplayOptions options) {
    String obstacle = group.get(0).obstacle();
    return obstacle.isEmpty()
        ? new TransferReplay(group, options).whatIfs()
        : List.of(WhatIf.none(group.get(0).flow().number(), obstacle));
  }
}
