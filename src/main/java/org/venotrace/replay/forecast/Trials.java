package org.venotrace.replay.forecast;

import java.util.SplittableRandom;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.run.Emulation;
import org.venotrace.replay.run.Run;
import org.venotrace.replay.run.Tap;
import org.venotrace.replay.run.Workload;
import org.venotrace.replay.world.World;
import org.venotrace.replay.world.WorldFamily;
import org.venotrace.sim.StackKind;

/**
 * Runs of one workload on one stack, each in the world of its seed. Their work is counted in
 * packets and not in time, so that a result is the same on every machine. It is bounded by the size
 * of the workload, which is bounded by that of the capture.
 */
public record Trials(
    RecordedTransfer transfer,
    WorldFamily family,
    Workload workload,
    StackKind stack,
    PathChanges changes) {
  /** For one sender's runs together, if they go as the recording went. */
  private static final int PACKETS = 200_000;

  private static final int FEWEST_WORLDS = 4;
  private static final int MOST_WORLDS = 16;

  /** A run is stopped at this multiple of the recording's packets. */
  private static final int HEADROOM = 5;

  /** Others' packets are allowed for up to this multiple of the flow's own. */
  private static final int MOST_OTHERS = 6;

  /** A packet of other traffic costs about this much of one of the flow's own. */
  private static final double OTHERS_COST = 0.3;

  /** How many times as long as the recorded one a sender may take: in a forecast, and to match. */
  private static final double PATIENCE = 10_000;

  private static final double PATIENCE_TO_MATCH = 2;

  /** In how many worlds each sender can be run. */
  public int worlds() {
    double affordable = PACKETS / (workload.segments() + OTHERS_COST * others());
    return (int) Math.max(FEWEST_WORLDS, Math.min(MOST_WORLDS, affordable));
  }

  private double others() {
    return Math.min(MOST_OTHERS, family.othersPerPacket()) * workload.segments();
  }

  public long mostPackets() {
    return (long) (HEADROOM * (workload.segments() + others())) + 2000;
  }

  public Trials on(StackKind other) {
    return new Trials(transfer, family, workload, other, changes);
  }

  public Emulation emulation(long seed, Tap tap) {
    SplittableRandom random = new SplittableRandom(~seed);
    World world = family.draw(seed, changes);
    Emulation.Ends ends =
        new Emulation.Ends(
            transfer.hosts.stack(stack, changes.ecn(), random.nextDouble()),
            transfer.hosts.transport(world.roundTrip(), random.nextDouble()),
            random.nextLong());
    return new Emulation(world, ends, workload, mostPackets(), tap);
  }

  public Run run(String algorithm, long seed) {
    return run(algorithm, emulation(seed, Tap.NONE));
  }

  public Run run(String algorithm, Emulation emulation) {
    return emulation.run(algorithm, PATIENCE);
  }

  /** A run that is given up once it has fallen far behind the recording. */
  Run attempt(String algorithm, long seed) {
    return emulation(seed, Tap.NONE).run(algorithm, PATIENCE_TO_MATCH);
  }
}
