package org.venotrace.path;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.LegMerger;
import org.venotrace.path.timing.LinkReading;

/** Fits the stretches that crossed one bottleneck together, as one stream of packets. */
final class JointFit {
  /** Bounds the work for each stretch on a busy server. */
  private static final int MOST_STRANGERS_TRIED = 16;

  private static final int MOST_MEMBERS = 128;
  private static final double LEAST_OF_PACE = 0.9;

  private final List<Draft> members = new ArrayList<>();
  private boolean oneQueue = true;

  private JointFit() {}

  /** Finds among the others those that share the first one's bottleneck, and fits them anew. */
  static void improve(Draft first, Collection<Draft> others, LegFitter fitter) {
    JointFit joint = new JointFit();
    joint.gather(first, others);
    if (joint.members.size() > 1) {
      joint.refit(fitter);
    }
  }

  private void gather(Draft first, Collection<Draft> others) {
    first.joined = true;
    members.add(first);
    int strangers = 0;
    for (int next = 0; next < members.size(); next++) {
      Draft member = members.get(next);
      for (Draft other : others) {
        if (other.joined
            || members.size() == MOST_MEMBERS
            || !Sharing.isPossible(member, other)
            || (!Sharing.joinSameHosts(member, other) && strangers++ >= MOST_STRANGERS_TRIED)) {
          continue;
        }
        Sharing sharing = Sharing.of(member, other);
        if (sharing.kind() != Sharing.Kind.APART) {
          oneQueue &= sharing.kind() == Sharing.Kind.QUEUE;
          other.offset = member.offset + sharing.offset();
          other.joined = true;
          members.add(other);
        }
      }
    }
  }

  private boolean hasStrangers() {
    return members.stream().anyMatch(member -> !Sharing.joinSameHosts(members.get(0), member));
  }

  /** Delays can move alike by chance, but one link cannot carry two packets at once. */
  private boolean fitOnOneLink(List<Leg> legs, int[] firstLoss, LegFitter fitter) {
    LinkReading alone = members.get(0).side.fit().link();
    if (!alone.steady() || alone.batched()) {
      return true;
    }
    LegMerger.byArrival(legs, firstLoss, fitter.leg);
    return fitter.fitLink().link().meanPace() > LEAST_OF_PACE * alone.pace();
  }

  private void number() {
    List<FlowPath> paths = members.stream().map(member -> member.path).distinct().toList();
    long lowest = paths.stream().mapToLong(path -> path.bottleneck).min().orElseThrow();
    for (FlowPath path : paths) {
      path.bottleneck = lowest;
      path.flows = Math.max(path.flows, paths.size());
    }
  }

  private void refit(LegFitter fitter) {
    // The one that met the shortest queue has the truest base.
    double least = members.stream().mapToDouble(member -> member.offset).min().orElseThrow();
    List<Leg> legs = new ArrayList<>();
    int[] firstLoss = new int[members.size() + 1];
    for (int i = 0; i < members.size(); i++) {
      members.get(i).offset -= least;
      legs.add(members.get(i).leg());
      firstLoss[i + 1] = firstLoss[i] + members.get(i).accounts.length;
    }
    if (hasStrangers() && !fitOnOneLink(legs, firstLoss, fitter)) {
      return;
    }
    number();
    // Wi-Fi keeps a queue for each flow, and its losses show in each flow by itself.
    if (!oneQueue || members.stream().anyMatch(member -> member.path.hasRadio())) {
      LegMerger.byArrival(legs, firstLoss, fitter.leg);
      LegFit link = fitter.fitLink();
      members.forEach(member -> member.fit = member.fit.on(link));
      return;
    }
    LegMerger.inLine(legs, firstLoss, fitter.leg);
    LossAccount[] accounts = new LossAccount[firstLoss[members.size()]];
    for (int i = 0; i < members.size(); i++) {
      LossAccount[] own = members.get(i).accounts;
      System.arraycopy(own, 0, accounts, firstLoss[i], own.length);
    }
    LegFit fit = fitter.fit(null, accounts);
    for (int i = 0; i < members.size(); i++) {
      LossAccount[] own = members.get(i).accounts;
      System.arraycopy(accounts, firstLoss[i], own, 0, own.length);
      members.get(i).fit = fit;
    }
  }
}
