package org.venotrace.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.FlowSummary;
import org.venotrace.LossCounts;
import org.venotrace.LostPacket;
import org.venotrace.Result;
import org.venotrace.Samples;
import org.venotrace.Venotrace;

/** The sample sent 6,000,000 bytes; 38 packets fell in the queue, and 8 after the mid point. */
class ViewsTest {
  private static final String SAMPLE = "mixed-veno";
  private static final Path AIR_CASE = Samples.AIR.getParent();

  @TempDir Path folder;

  private static Retaken at(String place) throws IOException {
    return new Retaken(SAMPLE, place);
  }

  private static void assertCountedOnce(Result result) {
    assertEquals(
        List.of(6_000_000L), result.flows().stream().map(FlowSummary::uniqueBytes).toList());
    assertEquals(46, result.losses().total());
  }

  private static JsonNode summary(Path... files) throws IOException {
    StringBuilder json = new StringBuilder();
    Venotrace.of(files).printJsonTo(json, new StringBuilder()).analyze();
    return new ObjectMapper().readTree(json.toString());
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "37.4, 50", "-86400, -400"})
  void bothEndsGiveOneFlowAndTheClocksDifference(double ahead, double ppm) throws IOException {
    Path receiver = at("receiver").clock(ahead, ppm).write(folder.resolve("a.pcap"));

    JsonNode summary = summary(receiver, Samples.MIXED);

    assertEquals(summary, summary(Samples.MIXED, receiver));
    assertEquals(6_000_000, summary.at("/totals/unique_bytes").asLong());
    assertEquals(46, summary.at("/totals/losses").asLong());
    assertEquals(ahead, summary.at("/other_captures/0/clock_ahead_s").asDouble(), 0.002);
    assertEquals(ppm, summary.at("/other_captures/0/clock_drift_ppm").asDouble(99), 2);
    // The path takes 30 ms each way. The data's way has a queue, and a link that adds 3 ms.
    JsonNode flow = summary.at("/flows/0");
    assertEquals("sender", flow.get("vantage").asText());
    assertEquals(63 / 2.0, flow.get("back_delay_ms").asDouble(), 0.2);
    assertEquals(0, flow.get("back_queue_ms").asDouble(99), 0.1);
    assertEquals(flow.get("queue_delay_ms").asDouble(), flow.get("forth_queue_ms").asDouble(), 3);
  }

  @ParameterizedTest
  @CsvSource({"true, 0, 0", "true, 0, 0.3", "false, 1000000007, 0.3", "true, -1000000007, 0"})
  void aNatOrAFirewallMayLieBetween(boolean nat, int shift, double begins) throws IOException {
    Retaken receiver = at("receiver").shifted(shift).part(begins, 1).clock(5, 20);
    Path file = (nat ? receiver.behindNat() : receiver).write(folder.resolve("a.pcap"));

    Result result = Venotrace.of(file, Samples.MIXED).analyze();

    assertCountedOnce(result);
    assertEquals(63 / 2.0, result.flows().get(0).delays().backDelayMs(), 0.2);
  }

  @Test
  void eachViewMayBeRotated() throws IOException {
    assertCountedOnce(
        Venotrace.of(
                at("sender").part(0, 0.4).write(folder.resolve("host1-0.pcap")),
                at("sender").part(0.4, 1).write(folder.resolve("host1-1.pcap")),
                at("receiver").clock(9, 0).part(0, 0.6).write(folder.resolve("host2-0.pcap")),
                at("receiver").clock(9, 0).part(0.6, 1).write(folder.resolve("host2-1.pcap")))
            .analyze());
  }

  @Test
  void rotatedFilesAndCopiesAreNoViews() throws IOException {
    Path first = at("sender").part(0, 0.5).write(folder.resolve("first.pcap"));
    Path second = at("sender").part(0.5, 1).write(folder.resolve("second.pcap"));
    Path overlapping = at("sender").part(0.4, 1).write(folder.resolve("again.pcap"));
    for (JsonNode summary : List.of(summary(second, first), summary(first, overlapping))) {
      assertEquals(0, summary.get("other_captures").size());
      assertEquals(6_000_000, summary.at("/totals/unique_bytes").asLong());
    }
  }

  @Test
  void aFlowThatOnlyTheOtherCaptureHasIsAdded() throws IOException {
    Retaken another = new Retaken("radio-cubic", "receiver").asAnother().clock(1, 0);
    long alone = Venotrace.of(another.write(folder.resolve("b.pcap"))).analyze().losses().total();
    Path receiver = at("receiver").plus(another).clock(100, 0).write(folder.resolve("a.pcap"));

    JsonNode summary = summary(Samples.MIXED, receiver);

    assertEquals(2, summary.at("/totals/flows").asLong());
    assertEquals(46 + alone, summary.at("/totals/losses").asLong());
  }

  @Test
  void dataThatTheFirstViewMissedIsMentioned() throws IOException {
    Path sender = at("sender").part(0, 0.5).write(folder.resolve("a.pcap"));
    Path receiver = at("receiver").write(folder.resolve("b.pcap"));
    String warnings = Venotrace.of(sender, receiver).analyze().warnings().toString();
    assertTrue(
        warnings.contains("of the shared flows' data passed before or after a.pcap"), warnings);
  }

  @Test
  void aViewInTheMiddleSettlesTheCauses() throws IOException {
    Result result =
        Venotrace.of(
                at("receiver").clock(3, 0).write(folder.resolve("a.pcap")),
                at("mid").clock(-3, 0).write(folder.resolve("b.pcap")),
                Samples.MIXED)
            .analyze();
    assertCountedOnce(result);
    assertEquals(new LossCounts(38, 8, 0, 0), result.losses());
  }

  @Test
  void anAirCaptureAddsItsStationsAndItsEvidence() throws IOException {
    Path sender = AIR_CASE.resolve("sender.pcap.gz");
    List<LostPacket> losses = new ArrayList<>();

    Result both = Venotrace.of(Samples.AIR, sender).onLoss(losses::add).analyze();

    assertEquals(Files.readAllLines(AIR_CASE.resolve("drops.csv")).size() - 1, losses.size());
    assertEquals(
        Venotrace.of(sender).analyze().flows().get(0).uniqueBytes(),
        both.flows().get(0).uniqueBytes());
    assertEquals(Venotrace.of(Samples.AIR).analyze().stations(), both.stations());
    assertTrue(losses.stream().anyMatch(loss -> loss.evidence().startsWith("in the air capture")));
  }

  @Test
  void theReceiversCaptureIsNotBeforeTheRadio() throws IOException {
    Path sample = Path.of("traces/radio-cubic");
    Result result =
        Venotrace.of(sample.resolve("sender.pcap.gz"))
            .beforeRadio(sample.resolve("receiver.pcap.gz"))
            .analyze();
    assertEquals(
        Venotrace.of(sample.resolve("sender.pcap.gz")).analyze().losses(), result.losses());
    assertTrue(
        result.warnings().toString().contains("taken at the receiver, not before the radio"));
  }

  @Test
  void theAnswerSaysOnWhichSidePacketsWereLost() throws IOException {
    String receiver =
        Venotrace.of(Path.of("traces", SAMPLE, "receiver.pcap.gz")).analyze().answer();
    String mid = Venotrace.of(Samples.MIXED_BEFORE_RADIO).analyze().answer();
    assertTrue(receiver.contains("They were lost before they reached this machine."), receiver);
    assertTrue(
        mid.contains("38 were lost before the capture point and 8 after the capture point."), mid);
  }
}
