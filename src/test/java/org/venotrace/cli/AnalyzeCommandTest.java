package org.venotrace.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.Samples;
import org.venotrace.capture.Tshark;

class AnalyzeCommandTest {
  @TempDir Path folder;

  private Run analyze(Object... arguments) {
    Stream<Object> fixed = Stream.of("analyze", "--replay", "none", "--out", folder);
    Run run = Run.of(Stream.concat(fixed, Stream.of(arguments)).toArray());
    assertEquals(0, run.status(), run.err());
    return run;
  }

  private List<String> flows(String column) throws IOException {
    return Run.column(folder.resolve("flows.csv"), column);
  }

  private Path twelveFlows() throws IOException {
    return Samples.transfers(
        folder.resolve("12.pcap"), new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, 99);
  }

  @Test
  void opensWithTheAnswerAndListsTheLoggedDrops() throws IOException {
    Run run = analyze(Samples.MIXED, "--before-radio", Samples.MIXED_BEFORE_RADIO);

    assertTrue(
        run.out()
            .replaceAll("\\s+", " ")
            .contains(
                "46 of 4,190 data packets were lost (1.1%): 38 in a full queue and 8 at random"),
        run.out());
    assertTrue(run.out().startsWith("The network took "), run.out());
    assertTrue(run.out().contains("Table I"));
    assertEquals("", run.err());
    for (String column : List.of("seq", "length", "cause")) {
      assertEquals(
          Run.column(Samples.MIXED.resolveSibling("drops.csv"), column),
          Run.column(folder.resolve("losses.csv"), column));
    }
  }

  @Test
  void printsTheSameJsonThatItSaves() throws IOException {
    Run run = analyze(Samples.AIR, "--json");

    assertEquals(Files.readString(folder.resolve("summary.json")), run.out());
    JsonNode json = new ObjectMapper().readTree(run.out());
    assertEquals(1, json.at("/format_version").asInt());
    assertEquals("air", json.at("/flows/0/vantage").asText());
    assertEquals(
        Double.parseDouble(flows("retry_share").get(0)),
        json.at("/flows/0/retry_share").asDouble());
    assertTrue(json.at("/flows/0/signal_dbm").asDouble() < 0);
    assertTrue(json.at("/flows/0/policer_bps").isNull());
  }

  @Test
  void theDefaultReplaySaysWhatSnugNeeds() throws IOException {
    Run run = Run.of("analyze", Samples.MIXED, "--out", folder);

    assertEquals(
        List.of("reno", "veno", "snug-reno", "snug-vegas", "cubic", "bbr"),
        Run.column(folder.resolve("replay.csv"), "algorithm"));
    assertTrue(run.out().contains("base station"), run.out());
  }

  @Test
  void withManyFlowsItCountsTheRestAndSaysHowToReplayThem() throws IOException {
    String out = Run.of("analyze", twelveFlows(), "--out", folder).out();

    assertTrue(
        out.replaceAll("\\s+", " ")
            .contains("No loss was found among the 78 data packets in 12 flows."),
        out);
    assertTrue(out.contains("and 4 more flows with 0 losses"), out);
    assertTrue(out.contains("Not replayed: flows 9, 8, 7, 6, 5 and 4 more."), out);
    assertEquals(12, flows("flow").size());
  }

  @Test
  void aSelectionKeepsTheFlowsNumbers() throws IOException {
    Path capture = twelveFlows();
    analyze(capture, "--host", "10.0.0.4/30", "--port", "10005,10007,10009");
    assertEquals(Set.of("5", "7"), Set.copyOf(flows("flow")));
    analyze(capture, "--flow", "3");
    assertEquals(List.of("3000"), flows("unique_bytes"));
    assertTrue(analyze(capture, "--flow", "3,13").err().contains("only 1 of the 2 flows"));
    Run none = analyze(capture, "--port", "443");
    assertTrue(none.err().contains("no flow matches"));
    assertTrue(none.out().startsWith("No flow of the capture was selected."));
  }

  @Test
  void theShardsTogetherAreTheWhole() throws IOException {
    Path capture = twelveFlows();
    List<String> together = new ArrayList<>();
    for (String shard : List.of("1/3", "2/3", "3/3")) {
      analyze(capture, "--shard", shard);
      assertTrue(flows("dst_port").size() < 12);
      together.addAll(flows("dst_port"));
    }
    analyze(capture);
    assertEquals(flows("dst_port").stream().sorted().toList(), together.stream().sorted().toList());
  }

  @Test
  void aCaptureWithoutPacketsStillGetsItsFiles() throws IOException {
    Run run = analyze(Samples.transfers(folder.resolve("none.pcap"), new int[0], 1));

    assertEquals("warning: the capture holds no packets", run.err().strip());
    assertEquals(List.of(), flows("flow"));
    assertTrue(Files.readString(folder.resolve("report.html")).contains("no TCP data"));
  }

  @Test
  void theReportOfALargeCaptureStaysUnderFiveMegabytes() throws IOException {
    int[] segments = new int[1100];
    Arrays.fill(segments, 1);
    Arrays.fill(segments, 0, 9, 3072);
    analyze(Samples.transfers(folder.resolve("large.pcap"), segments, 3));

    // Those flows have 4,096 transmissions and 1,024 losses: the most that is plotted.
    assertTrue(Files.size(folder.resolve("report.html")) < 5_000_000);
    String page = Files.readString(folder.resolve("report.html"));
    assertTrue(page.contains("The table has 1,000 of 1,100 flows"));
    assertTrue(page.contains("There are plots for 8 of 1,100 flows"));
  }

  @Test
  void wiresharkFindsACommentOnEachLostSegment() throws IOException {
    Path annotated = folder.resolve("annotated.pcapng");
    analyze(Samples.MIXED, "--annotate", annotated);

    assertEquals(
        Run.column(Samples.MIXED.resolveSibling("drops.csv"), "seq"),
        Tshark.fields(annotated, "frame.comment contains \"venotrace\"", "tcp.seq"));
  }
}
