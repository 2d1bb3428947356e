package org.venotrace.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.Samples;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.ReadOptions;

/** Flows that stay open, in a tracker with room for one megabyte. */
class MemoryGuardTest {
  @TempDir Path folder;
  private final List<Flow> ended = new ArrayList<>();
  private final List<Long> lostBytes = new ArrayList<>();

  private FlowHealth track(int flows, int segments, long room) throws IOException {
    int[] sizes = new int[flows];
    Arrays.fill(sizes, segments);
    Path capture = Samples.transfers(folder.resolve("a.pcap"), sizes, 700);
    FlowSink sink =
        (flow, trace) -> {
          trace.losses().forEach(loss -> lostBytes.add(loss.seq()));
          if (trace.isLast()) {
            ended.add(flow);
          }
        };
    FlowTracker tracker = new FlowTracker(TrackerOptions.DEFAULT, sink, Integer.MAX_VALUE, room);
    CaptureReader.read(List.of(capture), ReadOptions.DEFAULT, tracker);
    return tracker.finish();
  }

  @Test
  void longFlowsTakeShorterStretchesAndKeepEveryLoss() throws IOException {
    FlowHealth health = track(5, 7000, 1 << 20);

    assertTrue(health.warnings().toString().contains("memory ran short"), health::toString);
    assertEquals(0, health.evictedConnections());
    assertEquals(5, ended.size());
    assertEquals(5 * 10, lostBytes.size());
    assertTrue(lostBytes.stream().allMatch(seq -> seq % 700_000 == 699_001));
  }

  @Test
  void manyConnectionsAreWrittenOutEarlyAndNoneIsLost() throws IOException {
    FlowHealth health = track(2000, 12, 1 << 20);

    assertTrue(health.evictedConnections() > 1000, health::toString);
    assertTrue(health.warnings().toString().contains("written out early"), health::toString);
    assertEquals(2000, ended.size());
    assertEquals(
        2000 * 12_000, ended.stream().mapToLong(flow -> flow.counts().uniqueBytes()).sum());
  }

  @Test
  void withRoomNothingIsSaid() throws IOException {
    assertEquals(List.of(), track(5, 7000, 8 << 20).warnings());
  }
}
