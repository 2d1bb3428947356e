package org.venotrace.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.BeforeAndAfter;
import org.venotrace.Samples;
import org.venotrace.Venotrace;

class CompareCommandTest {
  @TempDir Path folder;

  private Path capture(String name, int segments, int lossStep) throws IOException {
    return Samples.transfers(folder.resolve(name), new int[] {segments}, lossStep);
  }

  private Map<String, List<String>> measures() throws IOException {
    Map<String, List<String>> measures = new HashMap<>();
    for (Map<String, String> row : Run.rows(folder.resolve("compare.csv"))) {
      measures.put(row.get("measure"), List.of(row.get("before"), row.get("after")));
    }
    return measures;
  }

  @Test
  void mendedLossesAreAGainBeyondChance() throws IOException {
    // 1,000 segments take 10.999 s, and each of 20 losses one more.
    Run run =
        Run.of("compare", capture("a.pcap", 1000, 50), capture("b.pcap", 1000, 9999), "-o", folder);

    assertEquals(0, run.status(), run.err());
    assertTrue(
        run.out()
            .startsWith("Goodput rose from 258 kbit/s to 727 kbit/s (+182%), more than chance"),
        run.out());
    assertTrue(run.out().contains("lost packets fell from 2.0% to 0%"), run.out());
    assertEquals(List.of("20", "0"), measures().get("losses"));
    assertEquals(List.of("30.999000", "10.999000"), measures().get("duration_s"));
    assertTrue(Files.readString(folder.resolve("compare.html")).contains("a.pcap → b.pcap"));
  }

  @Test
  void oneLossMoreIsChance() throws IOException {
    Run run =
        Run.of("compare", capture("a.pcap", 1000, 300), capture("b.pcap", 1000, 240), "-o", folder);
    assertTrue(
        run.out().lines().findFirst().orElseThrow().endsWith("chance could explain."), run.out());
    assertTrue(run.out().contains("from 0.30% to 0.40%, which chance could explain"), run.out());
  }

  @Test
  void theTableHasEachFlowsOwnRowAndBudget() throws IOException {
    Run.of("compare", Samples.MIXED, Samples.AIR, "-o", folder);

    Map<String, List<String>> measures = measures();
    Map<String, String> after = Run.rows(folder.resolve("after/flows.csv")).get(0);
    after.keySet().removeIf(name -> name.matches("flow|(src|dst)_.*|start_s|bottleneck"));
    after.forEach((name, value) -> assertEquals(value, measures.get(name).get(1), name));
    for (Map<String, String> item : Run.rows(folder.resolve("before/budget.csv"))) {
      String name = "budget_" + item.get("reason").replace('-', '_') + "_s";
      assertEquals(item.get("seconds"), measures.get(name).get(0), name);
    }
    assertEquals(List.of("", "down"), measures.get("station_direction"));
  }

  @Test
  void theLibraryComparesTwoRangesOfOneCapture() throws IOException {
    Path capture = capture("a.pcap", 1000, 900);
    BeforeAndAfter change =
        Venotrace.of(capture).between(0, 5).compare(Venotrace.of(capture).between(5, 12));
    assertTrue(change.measures().contains(new BeforeAndAfter.Row("losses", "0", "1")));
    assertFalse(change.beyondChance());
  }

  @Test
  void aCaptureWithoutAFlowIsAnError() throws IOException {
    Run run = Run.of("compare", capture("a.pcap", 10, 99), capture("b.pcap", 0, 99), "-o", folder);
    assertEquals(1, run.status());
    assertTrue(run.err().contains("nothing to compare in " + folder.resolve("b.pcap")), run.err());
  }
}
