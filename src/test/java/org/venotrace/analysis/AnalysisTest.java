package org.venotrace.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.Samples;
import org.venotrace.analysis.timeline.PointMeasure;
import org.venotrace.analysis.timeline.TimelinePoints;
import org.venotrace.cause.CauseOptions;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.flow.Vantage;
import org.venotrace.packet.ReadOptions;

class AnalysisTest {
  @TempDir Path folder;

  private Leader leader(int segments, int lossStep) throws IOException {
    Path capture = Samples.transfers(folder.resolve("a.pcap"), new int[] {segments}, lossStep);
    Request input =
        new Request(
            List.of(capture),
            null,
            ReadOptions.DEFAULT,
            new TrackerOptions(Vantage.SENDER, 0, 1),
            CauseOptions.DEFAULT,
            Selection.ALL);
    return Analysis.ofLeadingFlow(input).leaders().get(0);
  }

  @Test
  void aShortFlowIsPlottedPacketByPacket() throws IOException {
    Leader leader = leader(5, 99);
    TimelinePoints points = leader.timeline().points();

    assertEquals(5, points.size());
    assertEquals(0.044, points.value(PointMeasure.TIME, 4), 1e-9);
    assertEquals(0.010, points.value(PointMeasure.RTT, 4), 1e-9);
    assertEquals(5001, points.value(PointMeasure.SENT, 4));
    assertFalse(points.has(PointMeasure.RETRIES));
    assertEquals(0.010, leader.result().meanRtt(), 1e-9);
    assertTrue(Double.isNaN(leader.result().renoModelBps()));
  }

  @Test
  void aLongFlowKeepsItsFirstStretchAndABoundedPlotOfAll() throws IOException {
    Leader leader = leader(100_000, 40);
    TimelinePoints points = leader.timeline().points();

    // 102,500 transmissions need 64 to a point, and 2,500 losses every fourth.
    assertEquals(64, points.rowsPerPoint());
    assertEquals(1602, points.size());
    assertEquals(1e8 + 1, points.value(PointMeasure.SENT, 1601));
    for (int point = 0; point < points.size(); point++) {
      assertEquals(0.010, points.value(PointMeasure.RTT, point), 1e-9);
    }
    assertEquals(625, leader.timeline().losses().size());
    assertEquals(199_001, leader.timeline().losses().get(1).loss().seq());
    assertEquals(99_879_001, leader.timeline().losses().get(624).loss().seq());
    assertEquals(0, leader.first().trace().firstOrdinal());
    assertEquals(2500, leader.recording().flow().counts().losses());
  }
}
