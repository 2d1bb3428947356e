package org.venotrace.replay.wifi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.Recordings;
import org.venotrace.replay.forecast.Forecast;
import org.venotrace.replay.forecast.Trials;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.sim.StackKind;

class WifiWorldsTest {
  private static final String SAMPLE = "wifi-weak-cubic";
  private static final List<Long> SEEDS = List.of(1L, 2L, 3L, 4L, 5L, 6L);

  private static RecordedTransfer transfer(String sample, String view) throws IOException {
    return new RecordedTransfer(List.of(Recordings.sample(sample, view)));
  }

  private static Trials trials(String view, PathChanges changes) throws IOException {
    RecordedTransfer transfer = transfer(SAMPLE, view);
    return new Trials(
        transfer, WifiWorlds.of(transfer).orElseThrow(), transfer.whole, StackKind.LINUX, changes);
  }

  private static double goodput(Trials trials, String sender) {
    return Forecast.of(trials, sender, SEEDS).goodputBps();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sender", "receiver", "air"})
  void predictsWhatRealLinuxSendersAchievedOnTheSameChannel(String view) throws IOException {
    JsonNode real =
        new ObjectMapper().readTree(Path.of("traces", SAMPLE, "case.json").toFile()).get("what_if");
    Trials trials = trials(view, PathChanges.NONE);
    for (String sender : List.of("reno", "vegas", "bbr")) {
      double truth = real.get(sender).get("goodput_bps").asDouble();
      assertEquals(1, goodput(trials, sender) / truth, 0.25, sender);
    }
  }

  @Test
  void aWireWithRandomLossHasNoWifiWorlds() throws IOException {
    assertFalse(WifiWorlds.of(transfer("radio-cubic", "sender")).isPresent());
  }

  @Test
  void snugGainsOnlyWhileTheRadioLosesFrames() throws IOException {
    Trials lossy = trials("sender", new PathChanges(null, null, null, 0.03));
    assertTrue(goodput(lossy, "snug-reno") > 1.1 * goodput(lossy, "reno"));
    Trials mended = trials("sender", new PathChanges(null, null, null, 0.0));
    assertEquals(goodput(mended, "reno"), goodput(mended, "snug-reno"));
  }

  @Test
  void aSlowerHopThatTheUserAsksForBoundsTheGoodput() throws IOException {
    double goodput = goodput(trials("sender", new PathChanges(1.0, null, null, 0.0)), "cubic");
    assertTrue(goodput > 0.6e6 && goodput < 1.3e6, "" + goodput);
  }
}
