package org.venotrace.replay.run;

import java.util.List;
import org.venotrace.sim.Demand;

/**
 * What the replayed flows send in a run.
 *
 * @param seconds how long that took when it was recorded
 */
public record Workload(List<Stream> streams, int segmentBytes, double seconds) {
  /**
   * One flow's part. A flow that is too long to run whole is run in a shortened form.
   *
   * @param writes with times since the recording's first data
   * @param exactSegments how many of the first segments stand for themselves
   * @param weight how many each later one stands for
   * @param detour by how many nanoseconds its round trip exceeds the world's
   */
  public record Stream(List<Demand.Burst> writes, long exactSegments, double weight, long detour) {
    public long bytes() {
      return writes.stream().mapToLong(Demand.Burst::bytes).sum();
    }

    Demand demand(long start) {
      return new Demand(
          writes.stream()
              .map(
                  write ->
                      new Demand.Burst(write.bytes(), start + write.notBefore(), write.pause()))
              .toList());
    }
  }

  public double segments() {
    return (double) streams.stream().mapToLong(Stream::bytes).sum() / segmentBytes;
  }

  public boolean isShortened() {
    return streams.stream().anyMatch(stream -> stream.weight > 1);
  }
}
