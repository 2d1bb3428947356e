package org.venotrace.replay;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.venotrace.path.course.Numbers;
import org.venotrace.path.course.PathCourse;
import org.venotrace.sim.StackKind;

/**
 * Holds replays against the recording: guesses the recorded stack and algorithm, and keeps the
 * worlds in which they do most nearly what was captured.
 */
final class Fit {
  /**
   * A sender that may have been recorded.
   *
   * @param handicap multiplies its misfit, so that a rare sender must fit clearly better
   */
  private record Candidate(StackKind stack, String algorithm, double handicap) {}

  private record Guess(Candidate candidate, double misfit) {}

  private record Trial(World world, Run run, double misfit) {}

  /** Another algorithm fits about as well if its misfit is within this ratio of the best. */
  private static final double ALIKE = 1.2;

  /** A misfit that leaves no doubt of the algorithm; twice this leaves none of the stack. */
  private static final double CLOSE = 0.12;

  private static final int FEWEST_LOSSES_TO_TELL = 3;
  private static final double RUN_OFF = 1.4;
  private static final int MOST_IN_RUN_OFF = 3;
  private static final double OTHER_STACK_HANDICAP = 1.3;
  private static final int DRAWN_FOR_EACH_KEPT = 4;

  private final InferredPath path;
  private final Profile recorded;

  final StackKind stack;
  final String algorithm;
  final List<String> alike;

  /** The worlds that fit best, the best first. */
  final List<World> worlds;

  /** Of the guessed sender's goodput in those worlds. */
  final double error;

  /** The usual {@link Profile#distance} in those worlds. */
  final double distance;

  Fit(InferredPath path, long seed) {
    int keep = Budget.of(path).worlds();
    this.path = path;
    recorded = Profile.recorded(path);
    List<World> drawn =
        new SplittableRandom(seed)
            .longs((long) keep * DRAWN_FOR_EACH_KEPT)
            .mapToObj(worldSeed -> World.draw(path, worldSeed))
            .toList();
    List<Guess> guesses =
        runOff(guess(drawn.subList(0, Math.max(2, keep / 3))), drawn.subList(keep, 2 * keep));
    Guess best = guesses.get(0);
    stack = best.candidate.stack;
    algorithm = best.candidate.algorithm;
    alike =
        guesses.stream()
            .skip(1)
            .filter(other -> other.misfit <= ALIKE * best.misfit)
            .map(other -> other.candidate.algorithm)
            .toList();
    List<Trial> kept = tryOut(best.candidate, drawn).subList(0, keep);
    worlds = kept.stream().map(Trial::world).toList();
    double[] goodputs = kept.stream().mapToDouble(trial -> trial.run.goodputBps()).toArray();
    error = Numbers.of(goodputs).midmean() / path.recordedBps() - 1;
    distance = recorded.distance(kept.get(keep / 2).run.profile());
  }

  /** The reading of the delays that most of the worlds have. */
  PathCourse.Channel channel() {
    return Collections.max(
        path.course.channels,
        Comparator.comparingLong(
            one -> worlds.stream().filter(w -> w.channel().equals(one)).count()));
  }

  /** The algorithms on the stack that fits best, the likeliest first. */
  private List<Guess> guess(List<World> trials) {
    List<Guess> shown = guess(path.hosts.likelyStack(), 1, trials);
    // Stacks differ in how they repair losses.
    if (shown.get(0).misfit < 2 * CLOSE || path.verdicts.size() < FEWEST_LOSSES_TO_TELL) {
      return shown;
    }
    List<Guess> other = guess(path.hosts.otherStack(), OTHER_STACK_HANDICAP, trials);
    return other.get(0).misfit < shown.get(0).misfit ? other : shown;
  }

  /** Where chance blurs the fit, the closest candidates meet again in more worlds. */
  private List<Guess> runOff(List<Guess> guesses, List<World> trials) {
    double best = guesses.get(0).misfit;
    List<Candidate> close =
        guesses.stream()
            .filter(guess -> guess.misfit <= RUN_OFF * best)
            .limit(MOST_IN_RUN_OFF)
            .map(Guess::candidate)
            .toList();
    return best < CLOSE || close.size() < 2 ? guesses : rank(close, trials);
  }

  private List<Guess> guess(StackKind kind, double handicap, List<World> trials) {
    List<Candidate> candidates =
        List.of(
            new Candidate(kind, "cubic", handicap),
            new Candidate(kind, "reno", 1.05 * handicap),
            new Candidate(kind, "veno", 1.1 * handicap),
            new Candidate(kind, "bbr", (path.hosts.isUnpaced() ? 2 : 1.1) * handicap),
            new Candidate(kind, "westwood", 1.2 * handicap),
            new Candidate(kind, "vegas", 1.2 * handicap));
    // The last three are found on Linux alone.
    return rank(candidates.subList(0, kind == StackKind.LINUX ? 6 : 3), trials);
  }

  private List<Guess> rank(List<Candidate> candidates, List<World> trials) {
    return candidates.parallelStream()
        .map(one -> new Guess(one, one.handicap * goodMisfit(tryOut(one, trials))))
        .sorted(Comparator.comparingDouble(Guess::misfit))
        .toList();
  }

  private static double goodMisfit(List<Trial> trials) {
    return Numbers.of(trials.stream().mapToDouble(Trial::misfit).toArray()).quantile(0.2);
  }

  /** The best first. */
  private List<Trial> tryOut(Candidate candidate, List<World> trials) {
    return trials.parallelStream()
        .map(world -> tryOut(candidate, world))
        .sorted(Comparator.comparingDouble(Trial::misfit))
        .toList();
  }

  private Trial tryOut(Candidate candidate, World world) {
    Run run =
        new Emulation(path, world, PathChanges.NONE, path.hosts.stack(candidate.stack), Tap.NONE)
            .run(candidate.algorithm);
    double misfit =
        recorded.distance(run.profile())
            + Profile.apart(run.goodputBps() + 1, path.recordedBps() + 1);
    return new Trial(world, run, misfit);
  }
}
