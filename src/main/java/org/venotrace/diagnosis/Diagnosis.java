package org.venotrace.diagnosis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Tally;
import org.venotrace.cause.twopoint.Comparison;
import org.venotrace.flow.Flow;
import org.venotrace.path.PathModel;

/**
 * What a flow's losses, delays and pauses say of it. Its words are made when they are asked for,
 * since most flows are never described.
 *
 * @param episodes recoveries, by the cause of the loss that began them
 * @param comparison null unless the second capture holds this flow
 */
public record Diagnosis(
    Flow flow,
    Tally causes,
    Tally venoCauses,
    Tally episodes,
    TimeBudget budget,
    Clues clues,
    PathModel path,
    @Nullable Comparison comparison) {

  /** Fewer turns are what any protocol needs to get going. */
  private static final int MANY_TURNS = 10;

  /** A wait that a call or a game beside the transfer would notice. */
  private static final double BLOATED = 50e6;

  /** Less than this, or than this part of the time, is not what made a transfer slow. */
  private static final long LEAST_TROUBLE = 100_000_000;

  private static final int TROUBLE_PART = 10;

  /** A sender that probes for a link's rate loses no more than one packet in this many. */
  private static final int SOUND_LOSSES = 50;

  public Limit limit() {
    return budget.limit();
  }

  /** The observation behind the limit, as a clause without a capital or a full stop. */
  public String reason() {
    return reason(limit());
  }

  /** The same for any item of the budget. */
  public String reason(Limit item) {
    return new Reasons(this).of(item);
  }

  /** What to try against the limit, in whole sentences. */
  public String advice() {
    return advice(limit());
  }

  public String advice(Limit item) {
    return Advice.of(this, item);
  }

  public Party party(Limit item) {
    boolean fromServer = flow.life().fromServer();
    return switch (item) {
      case APPLICATION, SEND_WINDOW, DELAYED_ACK -> fromServer ? Party.SERVER : Party.CLIENT;
      case PEER, RECEIVE_WINDOW, RECEIVER_DROP -> fromServer ? Party.CLIENT : Party.SERVER;
      case REQUEST_RESPONSE -> Party.CLIENT;
      case HANDSHAKE -> flow.life().ignoredAnswer() ? Party.SERVER : Party.NETWORK;
      case OUTAGE -> clues.endedInStall ? Party.UNKNOWN : Party.NETWORK;
      case UNKNOWN -> Party.UNKNOWN;
      default -> Party.NETWORK;
    };
  }

  /**
   * The part of an item that someone waited through and that a sound path and sound hosts would not
   * have cost. A busy link, distance and an idle application lose nothing.
   */
  public long lost(Limit item) {
    long nanos = budget.nanos(item);
    return switch (item) {
      case QUEUE, SLOW_START, PEER -> 0;
      case APPLICATION -> flow.life().fromServer() ? Math.min(nanos, clues.turnTime) : 0;
      case HANDSHAKE -> flow.life().attempts() > 1 ? nanos : 0;
      case REQUEST_RESPONSE -> clues.turns >= MANY_TURNS && 2 * nanos > idleTime() ? nanos : 0;
      case UNKNOWN -> flow.counts().retransmissions() > 0 ? nanos : 0;
      default -> nanos;
    };
  }

  /** Whether an item lost enough to speak of, beside the time in which the flow had work to do. */
  public boolean isTrouble(Limit item) {
    return lost(item) >= Math.max(LEAST_TROUBLE, (budget.total() - idleTime()) / TROUBLE_PART);
  }

  public boolean hasTrouble() {
    return Arrays.stream(TimeBudget.REASONS).anyMatch(this::isTrouble);
  }

  /** Whether it had nothing to send for most of its time. */
  public boolean isIdle() {
    return 2 * idleTime() > budget.total();
  }

  /** What to speak of first: the limit or, in a flow that mostly idled, its dearest trouble. */
  public Limit chief() {
    Limit limit = limit();
    if (!isIdle()) {
      return limit;
    }
    return budget.items().stream()
        .map(TimeBudget.Item::reason)
        .filter(this::isTrouble)
        .findFirst()
        .orElse(limit);
  }

  /** Whether the flow went as well as its path allows, and the path shows no fault. */
  public boolean isSound() {
    boolean fewLosses =
        SOUND_LOSSES * (causes.total() + flow.counts().congestionMarks())
            <= flow.counts().uniqueBytes() / Math.max(1, flow.setup().segmentBytes());
    boolean linkIsOwn = !path.radio() && !(path.shared() && path.flows() == 1) && !isBloated();
    return !hasTrouble()
        && fewLosses
        && limit() != Limit.UNKNOWN
        && flow.setup().acksSeen()
        && (limit() != Limit.QUEUE || linkIsOwn || isIdle());
  }

  /** Whether the flow's packets typically waited long in a queue that nothing manages. */
  public boolean isBloated() {
    return !Advice.isManaged(path)
        && path.queue().typicalWait() >= Math.max(BLOATED, flow.baseRtt() / 2.0)
        && 2 * budget.nanos(Limit.QUEUE) > budget.total() - idleTime();
  }

  /** For how long the flow had nothing to send. */
  public long idleTime() {
    return budget.nanos(Limit.PEER) + budget.nanos(Limit.APPLICATION) - lost(Limit.APPLICATION);
  }

  /** {@link #lost(Limit)} over the whole budget; 0 for a flow too short to have any trouble. */
  public long lost() {
    if (budget.total() < LEAST_TROUBLE) {
      return 0;
    }
    long lost = 0;
    for (Limit item : TimeBudget.REASONS) {
      lost += budget.nanos(item) > 0 ? lost(item) : 0;
    }
    return lost;
  }
}
