package org.venotrace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeRangeTest {
  @TempDir Path folder;

  private static List<LostPacket> losses(Venotrace run) throws IOException {
    List<LostPacket> losses = new ArrayList<>();
    run.onLoss(losses::add).analyze();
    return losses;
  }

  @Test
  void lossesKeepTheirNumbersAndCausesAndTheEndsAreTakenAsPrinted() throws IOException {
    List<LostPacket> whole = losses(Venotrace.of(Samples.MIXED));
    double from = Math.round(whole.get(40).seconds() * 1e6) / 1e6;
    double to = Math.round(whole.get(44).seconds() * 1e6) / 1e6;

    assertEquals(whole.subList(40, 45), losses(Venotrace.of(Samples.MIXED).between(from, to)));
  }

  @Test
  void totalsAreThoseOfTheRange() throws IOException {
    // A segment leaves every 11 ms. The 100th leaves at 1.089 s, and again at 2.089 s.
    Path capture = Samples.transfers(folder.resolve("a.pcap"), new int[] {250, 10}, 100);

    Result result = Venotrace.of(capture).between(1.0, 3.0).analyze();

    // Segments 92 to 182 were sent in it, and 91 to 181 acknowledged.
    FlowSummary flow = result.flows().get(0);
    assertEquals(1, result.flowCount());
    assertEquals(91_000, flow.uniqueBytes());
    assertEquals(91_000 * 8 / 2.0, flow.goodputBps(), 1);
    assertEquals(1, flow.retransmissions());
    assertEquals(1, flow.timeouts());
    assertEquals(1, flow.losses().total());
    assertTrue(result.answer().startsWith("From 1 s to 3 s, "), result.answer());
    assertTrue(result.answer().contains(" 1 of 92 data"), result.answer());
  }

  @Test
  void adjoiningRangesOfALongFlowAddUpToIt() throws IOException {
    Path capture = Samples.transfers(folder.resolve("a.pcap"), new int[] {120_000}, 10_000);
    long bytes = 0;
    long timeouts = 0;
    double[] edges = {0, 300.0005, 1200.0005, Double.POSITIVE_INFINITY};
    for (int i = 1; i < edges.length; i++) {
      FlowSummary part =
          Venotrace.of(capture).between(edges[i - 1], edges[i]).analyze().flows().get(0);
      bytes += part.uniqueBytes();
      timeouts += part.timeouts();
    }
    assertEquals(120_000_000, bytes);
    assertEquals(12, timeouts);
  }

  @Test
  void aRangePastTheEndSaysHowLongTheCaptureIs() throws IOException {
    Path capture = Samples.transfers(folder.resolve("a.pcap"), new int[] {100}, 999);
    Result result = Venotrace.of(capture).between(60, 70).analyze();
    assertEquals(0, result.flowCount());
    assertTrue(result.warnings().toString().contains("lasts 1.099 s"), result.warnings()::toString);
  }

  @Test
  void aRangeMustRunForwards() {
    assertThrows(IllegalArgumentException.class, () -> Venotrace.of(Samples.MIXED).between(2, 1));
    assertThrows(IllegalArgumentException.class, () -> Venotrace.of(Samples.MIXED).between(-1, 1));
  }
}
