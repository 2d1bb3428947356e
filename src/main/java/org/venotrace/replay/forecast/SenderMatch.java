package org.venotrace.replay.forecast;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.venotrace.path.course.Numbers;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.recorded.Hosts;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.run.Profile;
import org.venotrace.replay.run.Run;
import org.venotrace.replay.world.WorldFamily;
import org.venotrace.sim.StackKind;

/**
 * Holds replays against the recording's opening: guesses the recorded stack and algorithm, and
 * keeps the worlds in which they do most nearly what was captured.
 */
public final class SenderMatch {
  /**
   * A sender that may have been recorded.
   *
   * @param handicap multiplies its misfit, so that a rare sender must fit clearly better
   */
  private record Candidate(StackKind stack, String algorithm, double handicap) {}

  private record Guess(Candidate candidate, double misfit) {}

  private record Pairing(Candidate candidate, long world) {}

  private record Attempt(long world, Run run, double misfit) {}

  /** Another algorithm fits about as well if its misfit is within this ratio of the best. */
  private static final double ALIKE = 1.2;

  /** A misfit that leaves no doubt of the algorithm; twice this leaves none of the stack. */
  private static final double CLOSE = 0.12;

  private static final int FEWEST_LOSSES_TO_TELL = 3;
  private static final double RUN_OFF = 1.4;
  private static final int MOST_IN_RUN_OFF = 3;
  private static final double OTHER_STACK_HANDICAP = 1.3;

  /** Nearly every sender with a large first window has Linux's recovery, or one much like it. */
  private static final double NOT_LINUX_HANDICAP = 3;

  private static final int DRAWN_FOR_EACH_KEPT = 3;

  private final RecordedTransfer transfer;
  private final Trials trials;
  private final Map<Pairing, Attempt> made = new ConcurrentHashMap<>();

  final Profile recorded;

  /** The guessed sender's runs of the opening in the kept worlds. */
  final List<Run> runs;

  public final StackKind stack;
  public final String algorithm;
  public final List<String> alike;

  /** The seeds of the worlds that fit best, the best first. */
  public final List<Long> worlds;

  public SenderMatch(RecordedTransfer transfer, WorldFamily family, long seed) {
    this.transfer = transfer;
    trials = new Trials(transfer, family, transfer.opening, StackKind.LINUX, PathChanges.NONE);
    recorded = transfer.profile();
    int keep = trials.worlds();
    List<Long> drawn =
        new SplittableRandom(seed).longs((long) keep * DRAWN_FOR_EACH_KEPT).boxed().toList();
    List<Guess> guesses =
        guess(drawn.subList(0, Math.max(2, keep / 3)), drawn.subList(0, keep + 2));
    Guess best = guesses.get(0);
    stack = best.candidate.stack;
    algorithm = best.candidate.algorithm;
    alike =
        guesses.stream()
            .skip(1)
            .filter(other -> other.misfit <= ALIKE * best.misfit)
            .map(other -> other.candidate.algorithm)
            .toList();
    List<Attempt> kept = tryOut(best.candidate, drawn).subList(0, keep);
    worlds = kept.stream().map(Attempt::world).toList();
    runs = kept.stream().map(Attempt::run).toList();
    made.clear();
  }

  /** The usual {@link Profile#distance} in the kept worlds. */
  double distance() {
    return recorded.distance(runs.get(runs.size() / 2).profile());
  }

  /** The algorithms on the stack that fits best, the likeliest first. */
  private List<Guess> guess(List<Long> seeds, List<Long> moreSeeds) {
    Hosts hosts = transfer.hosts;
    List<Guess> shown = runOff(guess(hosts.likelyStack(), 1, seeds), moreSeeds);
    // Stacks differ in how they repair losses.
    if (shown.get(0).misfit < 2 * CLOSE
        || transfer.lead().verdicts().size() < FEWEST_LOSSES_TO_TELL) {
      return shown;
    }
    double handicap =
        hosts.likelyStack() == StackKind.LINUX ? NOT_LINUX_HANDICAP : OTHER_STACK_HANDICAP;
    List<Guess> other = guess(hosts.otherStack(), handicap, seeds);
    if (other.get(0).misfit >= shown.get(0).misfit) {
      return shown;
    }
    // A lead in a few worlds may be luck.
    Candidate best =
        rank(List.of(shown.get(0).candidate, other.get(0).candidate), moreSeeds).get(0).candidate;
    return best.stack == hosts.likelyStack() ? shown : runOff(other, moreSeeds);
  }

  /** Where chance blurs the fit, the closest candidates meet again in more worlds. */
  private List<Guess> runOff(List<Guess> guesses, List<Long> seeds) {
    double best = guesses.get(0).misfit;
    List<Candidate> close =
        guesses.stream()
            .filter(guess -> guess.misfit <= RUN_OFF * best)
            .limit(MOST_IN_RUN_OFF)
            .map(Guess::candidate)
            .toList();
    return best < CLOSE || close.size() < 2 ? guesses : rank(close, seeds);
  }

  private List<Guess> guess(StackKind kind, double handicap, List<Long> seeds) {
    List<Candidate> candidates =
        List.of(
            new Candidate(kind, "cubic", handicap),
            new Candidate(kind, "reno", 1.05 * handicap),
            new Candidate(kind, "veno", 1.1 * handicap),
            new Candidate(
                kind,
                "bbr",
                (transfer.hosts.isUnpaced() || trials.family().holdsSenderBack() ? 2 : 1.1)
                    * handicap),
            new Candidate(kind, "westwood", 1.2 * handicap),
            new Candidate(kind, "vegas", 1.2 * handicap));
    // The last three are found on Linux alone.
    return rank(candidates.subList(0, kind == StackKind.LINUX ? 6 : 3), seeds);
  }

  private List<Guess> rank(List<Candidate> candidates, List<Long> seeds) {
    return candidates.parallelStream()
        .map(one -> new Guess(one, one.handicap * goodMisfit(tryOut(one, seeds))))
        .sorted(Comparator.comparingDouble(Guess::misfit))
        .toList();
  }

  private static double goodMisfit(List<Attempt> attempts) {
    return Numbers.of(attempts.stream().mapToDouble(Attempt::misfit).toArray()).quantile(0.2);
  }

  /** The best first. */
  private List<Attempt> tryOut(Candidate candidate, List<Long> seeds) {
    return seeds.parallelStream()
        .map(seed -> tryOut(new Pairing(candidate, seed)))
        .sorted(Comparator.comparingDouble(Attempt::misfit))
        .toList();
  }

  private Attempt tryOut(Pairing pairing) {
    Attempt attempt = made.get(pairing);
    if (attempt == null) {
      Run run =
          trials.on(pairing.candidate.stack).attempt(pairing.candidate.algorithm, pairing.world);
      double misfit =
          recorded.distance(run.profile())
              + Profile.apart(run.total().goodputBps() + 1, transfer.openingBps() + 1);
      attempt = new Attempt(pairing.world, run, misfit);
      made.put(pairing, attempt);
    }
    return attempt;
  }
}
