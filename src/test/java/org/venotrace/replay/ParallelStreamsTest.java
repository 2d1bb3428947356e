package org.venotrace.replay;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.replay.files.Corrections;

/** Three streams of 4 MB through fq_codel with ECN, against real runs of the other senders. */
class ParallelStreamsTest {
  private static final Path CASE = Path.of("traces", "parallel-cubic");
  private static final ReplayOptions SENDERS = ReplayOptions.of(List.of("reno", "bbr"));

  private static List<Recording> streams(String view) throws IOException {
    return Recordings.all(CASE.resolve(view + ".pcap.gz"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sender", "receiver"})
  void askingForOneChangesAllAndGivesTheirTotal(String view) throws IOException {
    List<WhatIf> whatIfs = Replayer.replay(streams(view), 1, SENDERS);
    assertEquals(3, whatIfs.size());
    WhatIf total = requireNonNull(whatIfs.get(2).total());
    assertEquals(List.of(1L, 2L, 3L), total.streams());
    JsonNode real = new ObjectMapper().readTree(CASE.resolve("case.json").toFile()).get("what_if");
    for (Prediction prediction : total.predictions()) {
      JsonNode each = real.get(prediction.algorithm()).get("streams_bps");
      // The transfer ends with its slowest stream.
      double truth =
          3 * IntStream.range(0, 3).mapToDouble(i -> each.get(i).asDouble()).min().orElseThrow();
      assertTrue(
          prediction.lowBps() < truth && truth < prediction.highBps(), prediction.toString());
      assertTrue(prediction.highBps() < 1.4 * prediction.lowBps());
    }
    assertEquals(
        total.predictions().get(1).goodputBps() / 3,
        whatIfs.get(2).predictions().get(1).goodputBps(),
        2e6);
    assertTrue(total.path().stream().anyMatch(value -> value.key().equals("ecn")));
  }

  @Test
  void aFlowOfAnotherPathIsReplayedAlone() throws IOException {
    List<Recording> flows =
        List.of(Recordings.sample("mixed-veno", "sender"), streams("sender").get(0));
    assertEquals(List.of(1, 1), Replayer.groups(flows, 2).stream().map(List::size).toList());
    assertNull(Replayer.replay(flows, 1, SENDERS).get(0).total());
  }

  @Test
  void aCorrectedCauseReachesAnyOfTheStreams(@TempDir Path folder) throws IOException {
    List<Recording> streams = streams("sender");
    Recording last = streams.get(2);
    String row = last.flow().number() + "," + last.verdicts().get(0).loss().seq() + ",policed";
    Corrections corrections =
        Corrections.apply(
            Files.writeString(folder.resolve("l.csv"), "flow,seq,cause\n" + row), streams);
    assertEquals(1, corrections.changed());
    assertEquals("POLICED", corrections.streams().get(2).verdicts().get(0).cause().name());
  }
}
