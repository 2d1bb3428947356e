package org.venotrace.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WifiAccessTest {
  private static final String CLEAR = "--wifi b --wifi-fading 0 --duration-s 30 --stack sack";

  private static ScenarioRun run(String flows, String options) {
    return Options.run(flows, Options.of(options), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"down", "up"})
  void acksTakeAirtimeFromTheData(String direction) {
    ScenarioRun run =
        run(
            "reno",
            CLEAR + " --mbps 100000 --rtt-ms 0.001 --max-window 1 --direction " + direction);
    // Each turn is 810 us, and frames of 1538 and 78 bytes take 1175 us: 11680 bits in 2795 us.
    assertEquals(4.179e6, run.goodput(0), 0.02e6);
  }

  @Test
  void codelKeepsTheQueueShortWhereDropTailFillsIt() {
    double managed = run("cubic", CLEAR).flows().get(0).meanQueueDelay();
    double full =
        run("cubic", CLEAR + " --wifi-queue drop-tail --wifi-buffer 200")
            .flows()
            .get(0)
            .meanQueueDelay();
    assertTrue(managed < 60e6 && full > 250e6, managed + " and " + full);
  }

  @Test
  void aSlowerWireBeforeItIsTheBottleneck() {
    ScenarioRun run = run("reno", CLEAR + " --mbps 1 --buffer 10");
    assertEquals(1e6 * 1460 / 1500, run.goodput(0), 30e3);
    assertEquals(0, run.links().get(1).drops());
  }

  @Test
  void snugsBaseStationFlagsWhatTheRadioGaveUpAndNotWhatItsQueueDropped() {
    assertEquals(run("reno", CLEAR).goodput(0), run("snug-reno", CLEAR).goodput(0));
    String weak = CLEAR + " --wifi-mbps 11 --wifi-snr-db 10 --wifi-retries 1 --rtt-ms 100";
    assertTrue(run("snug-reno", weak).goodput(0) > 1.5 * run("reno", weak).goodput(0));
  }

  @ParameterizedTest
  @CsvSource({
    "--wifi-retries 3, --wifi-retries needs --wifi",
    "--wifi n --wifi-away-every-s 3, --wifi-away-every-s needs --wifi-away-ms",
    "--wifi n --wifi-away-ms 2000, --wifi-away-ms must be shorter than --wifi-away-every-s"
  })
  void optionsThatCannotHoldTogetherAreRefused(String options, String message) {
    assertEquals(
        message,
        assertThrows(IllegalArgumentException.class, () -> run("reno", options)).getMessage());
  }
}
