package org.venotrace.cause.twopoint;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Judgements;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.twopoint.SecondPoint.Misplacement;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.LossSide;
import org.venotrace.flow.Trace;
import org.venotrace.path.Phrase;

/**
 * Revises one flow's verdicts by a second capture. Between the queue and the radio, a lost packet
 * that is missing was the queue's and one that passed was the radio's. Whether the capture lies
 * there is checked if the user says so, and must be shown if not.
 */
public final class Crosscheck {
  private static final double SURE = 0.95;

  /** So many sure queue drops, all of which passed the second point, put it before the queue. */
  private static final int LEAST_DROPS_AFTER = 4;

  /** So many recoveries from sure random losses, all before the point, put it after the radio. */
  private static final int LEAST_RANDOM_BEFORE = 6;

  /** More than a radio's retries typically add, in nanoseconds. */
  private static final double QUEUE_WAIT = 5e6;

  /** Below this, the air's own verdict does not overturn the wire's. */
  private static final double LEAST_AIR_CONFIDENCE = 0.7;

  private final SecondPoint point;
  private final FlowMatch match;
  private final double waitBeyond;

  /** Null unless the user has said that the point lies between the queue and the radio. */
  private final @Nullable TableCounter table;

  private Sighting[] sightings = new Sighting[0];
  private long missing;
  private long passed;
  private long dropsBefore;
  private long dropsAfter;
  private long episodes;
  private long randomEpisodesBefore;
  private int lastEpisode;

  private Crosscheck(SecondPoint point, FlowMatch match, boolean beforeRadio) {
    this.point = point;
    this.match = match;
    waitBeyond = match.waitBeyond();
    table = beforeRadio ? new TableCounter() : null;
  }

  /** Null if the flow did not pass the point. */
  public static @Nullable Crosscheck of(SecondPoint point, Flow flow, boolean beforeRadio) {
    FlowMatch match = point.follow(flow);
    return match == null ? null : new Crosscheck(point, match, beforeRadio);
  }

  /** Replaces the verdicts on the next stretch that the second point decides. */
  public void revise(Flow flow, Trace trace, Judgements judgements) {
    sightings = match.ofLosses(trace, judgements::dropped);
    for (int loss = 0; loss < sightings.length; loss++) {
      tally(sightings[loss], trace.losses().get(loss), judgements.dropped(loss));
    }
    Misplacement wrong = misplacement(flow);
    if (table != null && wrong != null) {
      point.misplacements().add(wrong);
      Arrays.fill(sightings, Sighting.NOT_COVERED);
      for (int loss = 0; loss < sightings.length; loss++) {
        judgements.prefix(loss, "the second point lies " + place(wrong));
      }
      return;
    }
    boolean shown = wrong == null && passed > 0 && dropsBefore > 0 && waitBeyond < QUEUE_WAIT;
    boolean decides = table != null || (shown && !match.isAtReceiver(flow) && !match.isInTheAir());
    for (int loss = 0; loss < sightings.length; loss++) {
      Verdict inTheAir = flow.air().frames() > 0 ? null : ownVerdict(trace, loss);
      if (inTheAir != null && table == null) {
        adopt(inTheAir, judgements, loss);
      } else if (decides && !judgements.isFault(loss)) {
        decide(judgements, loss);
      }
    }
  }

  /** Counts the final verdict on a loss of the stretch that was revised last. */
  public void count(int loss, Verdict verdict, boolean beginsEpisode) {
    if (table != null) {
      table.addLoss(verdict, sightings[loss].outcome());
      if (beginsEpisode) {
        table.addEpisode(verdict, sightings[loss].outcome());
      }
    }
  }

  /** Null unless the user has said where the point lies. */
  public @Nullable Comparison comparison() {
    return table == null ? null : table.comparison();
  }

  private void tally(Sighting sighting, Loss loss, double dropped) {
    missing += sighting.isMissing() ? 1 : 0;
    passed += sighting.passed() && loss.side() != LossSide.HOST ? 1 : 0;
    dropsBefore += sighting.isMissing() && dropped > SURE ? 1 : 0;
    dropsAfter += sighting.passed() && dropped > SURE ? 1 : 0;
    if (loss.episode() > lastEpisode) {
      lastEpisode = loss.episode();
      episodes++;
      randomEpisodesBefore += sighting.isMissing() && dropped < 1 - SURE ? 1 : 0;
    }
  }

  private @Nullable Misplacement misplacement(Flow flow) {
    if ((missing == 0 && dropsAfter >= LEAST_DROPS_AFTER)
        || (dropsAfter > missing && waitBeyond > QUEUE_WAIT)) {
      return Misplacement.BEFORE_THE_QUEUE;
    }
    // A resend that was not needed looks like a loss that passed.
    if (match.isAtReceiver(flow) && 4 * passed <= missing) {
      return Misplacement.AT_THE_RECEIVER;
    }
    boolean randomBefore =
        randomEpisodesBefore >= LEAST_RANDOM_BEFORE && 2 * randomEpisodesBefore >= episodes;
    return randomBefore && 4 * passed < randomEpisodesBefore ? Misplacement.AFTER_THE_RADIO : null;
  }

  private static String place(Misplacement wrong) {
    return switch (wrong) {
      case BEFORE_THE_QUEUE -> "before the queue";
      case AT_THE_RECEIVER -> "at the receiver";
      case AFTER_THE_RADIO -> "after the radio";
    };
  }

  private void decide(Judgements judgements, int loss) {
    long frame = sightings[loss].frame();
    if (sightings[loss].passed()) {
      String reason = "seen at the second point";
      judgements.set(loss, Cause.RANDOM, 1, frame > 0 ? reason + " as its frame " + frame : reason);
    } else if (sightings[loss].isMissing()) {
      decideMissing(judgements, loss, frame);
    }
  }

  /** It was dropped before the second point, unless the capture there missed it. */
  private void decideMissing(Judgements judgements, int loss, long frame) {
    double dropped = Math.max(0.2, judgements.dropped(loss));
    double confidence = dropped / (dropped + (1 - dropped) * match.missRate());
    Phrase words = new Phrase().add("missing at the second point");
    if (frame > 0) {
      words.add(" before its frame ").add(frame);
    }
    if (judgements.causes[loss] == Cause.POLICED) {
      words.add("; ").add(judgements.evidence[loss]);
      judgements.set(loss, Cause.POLICED, judgements.confidences[loss], words.toString());
    } else if (confidence > 0.5) {
      judgements.set(loss, Cause.CONGESTIVE, confidence, words.toString());
    }
  }

  /** The n-th loss of some data here is the n-th there. */
  private @Nullable Verdict ownVerdict(Trace trace, int loss) {
    long seq = trace.losses().get(loss).seq();
    List<Verdict> own = match.ownVerdicts(seq);
    int earlier = 0;
    for (int other = 0; other < loss && !own.isEmpty(); other++) {
      earlier += trace.losses().get(other).seq() == seq ? 1 : 0;
    }
    return earlier < own.size() ? own.get(earlier) : null;
  }

  /** A monitor saw the attempts themselves, where the wire has only the timing to go by. */
  private static void adopt(Verdict air, Judgements judgements, int loss) {
    Cause wire = judgements.causes[loss];
    boolean agrees = wire == air.cause();
    if (air.cause() == Cause.UNKNOWN
        || (wire == Cause.POLICED && air.cause() != Cause.RANDOM)
        || judgements.isFault(loss)
        || (!agrees && wire != Cause.UNKNOWN && air.confidence() < LEAST_AIR_CONFIDENCE)) {
      return;
    }
    double confidence =
        agrees ? Math.max(air.confidence(), judgements.confidences[loss]) : air.confidence();
    judgements.set(loss, air.cause(), confidence, "in the air capture: " + air.evidence());
  }
}
