package org.venotrace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VenotraceTest {
  @TempDir Path folder;

  @Test
  void givesFlowsLossesAndPredictions() throws IOException {
    List<LostPacket> losses = new ArrayList<>();
    Result result =
        Venotrace.of(Samples.MIXED)
            .beforeRadio(Samples.MIXED_BEFORE_RADIO)
            .replay("reno", "bbr")
            .onLoss(losses::add)
            .analyze();

    assertEquals(new LossCounts(38, 8, 0, 0), result.losses());
    assertEquals(46, losses.size());
    assertEquals(92_673, losses.get(0).seq());
    assertEquals(LossCause.CONGESTIVE, losses.get(0).cause());
    FlowSummary flow = result.flows().get(0);
    assertEquals("192.0.2.1", flow.sourceAddress());
    assertEquals(6_000_000, flow.uniqueBytes());
    assertEquals(60, flow.baseRttMs(), 1);
    assertEquals(
        List.of("reno", "bbr"),
        result.predictions().stream().map(SenderPrediction::algorithm).toList());
    // What Linux's Reno achieved on that path.
    assertEquals(3_582_944, result.predictions().get(0).goodputBps(), 500_000);
  }

  @Test
  void everyFlowReachesTheListenerThoughOnlyTheLargestAreKept() throws IOException {
    int[] segments = new int[1500];
    Arrays.fill(segments, 1);
    segments[1399] = 3;
    Path capture = Samples.transfers(folder.resolve("many.pcap"), segments, 99);
    Set<Long> heard = new HashSet<>();

    Result result = Venotrace.of(capture).onFlow(flow -> heard.add(flow.flow())).analyze();

    assertEquals(1500, heard.size());
    assertEquals(1500, result.flowCount());
    assertEquals(1000, result.flows().size());
    assertEquals(
        List.of(1400L, 1L, 2L), result.flows().stream().map(FlowSummary::flow).limit(3).toList());
  }

  @Test
  void aListenerThatFailsEndsTheAnalysisAndLeavesNoFile() {
    ArithmeticException failure = new ArithmeticException();
    Venotrace analysis =
        Venotrace.of(Samples.MIXED)
            .writeTo(folder.resolve("out"))
            .onLoss(
                loss -> {
                  throw failure;
                });

    assertEquals(failure, assertThrows(ArithmeticException.class, analysis::analyze));
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void replacingAnotherCapturesResultsIsSaidAndRepeatingARunIsNot() throws IOException {
    Path one = Samples.transfers(folder.resolve("a.pcap"), new int[] {3}, 99);
    Path other = Samples.transfers(folder.resolve("a.cap"), new int[] {4}, 99);
    List<Boolean> said = new ArrayList<>();
    for (Path capture : List.of(one, one, other)) {
      StringBuilder warnings = new StringBuilder();
      Venotrace.of(capture).writeUnder(folder).printTo(new StringBuilder(), warnings).analyze();
      said.add(warnings.toString().contains(folder.resolve("a") + " held the results of another"));
    }
    assertEquals(List.of(false, false, true), said);
  }

  @Test
  void theRecordersDropsReachTheSummary() throws IOException {
    Path capture = Samples.transfers(folder.resolve("a.pcap"), new int[] {3}, 99);
    StringBuilder json = new StringBuilder();
    Venotrace.of(capture).droppedByCapture(17).printJsonTo(json, new StringBuilder()).analyze();
    assertTrue(json.toString().contains("\"dropped_by_capture\": 17"), json.toString());
  }
}
