package org.venotrace.experiment;

import java.io.IOException;
import java.util.List;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.table.CsvFile;
import org.venotrace.report.terminal.ProgressMeter;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.sim.EventLoop;

/** Windows and queues over time, from the first seed of each scenario. */
final class TimeSeries {
  private static final long MOST_ROWS = 20_000_000;

  private final List<Scenario> scenarios;
  private final long interval;

  TimeSeries(List<Scenario> scenarios, double millis) {
    Rule.number(0.001, 1e9).check("--series-ms", Double.toString(millis));
    this.scenarios = scenarios;
    interval = Math.round(millis * EventLoop.MILLISECOND);
    double rows = 0;
    for (Scenario scenario : scenarios) {
      double perSample = (double) scenario.flowCount() + scenario.linkRates().length;
      rows += perSample * scenario.values().nanos(Knobs.DURATION) / interval;
    }
    if (rows > MOST_ROWS) {
      throw new IllegalArgumentException(
          "--series-ms " + Rule.plain(millis) + " would write more than " + MOST_ROWS + " rows");
    }
  }

  /** Runs each scenario again, which a seed repeats exactly, and writes as it goes. */
  void write(OutputFiles files, Terminal terminal) throws IOException {
    CsvFile windows =
        files.csv("windows.csv", "scenario", "time_s", "flow", "window_packets", "bytes_acked");
    CsvFile queues = files.csv("queues.csv", "scenario", "time_s", "link", "queue_packets");
    try (ProgressMeter progress =
        terminal.progress("Sampling", (long) scenarios.size() * Trial.STEPS)) {
      for (int i = 0; i < scenarios.size(); i++) {
        Testbed network = new Testbed(scenarios.get(i), 1, Probe.NONE);
        long duration = scenarios.get(i).values().nanos(Knobs.DURATION);
        boolean running = true;
        for (long time = 0; running; time += interval) {
          running = network.advanceTo(time);
          sample(i + 1, network, windows, queues);
          progress.reached((long) i * Trial.STEPS + Trial.STEPS * network.now() / duration);
        }
      }
    }
  }

  private static void sample(int scenario, Testbed network, CsvFile windows, CsvFile queues)
      throws IOException {
    double seconds = (double) network.now() / EventLoop.SECOND;
    for (int flow = 0; flow < network.flowCount(); flow++) {
      windows.number(scenario).number(seconds, 6).number(flow + 1L);
      windows.number(network.window(flow), 2).number(network.bytesAcked(flow)).endRow();
    }
    for (int link = 0; link < network.linkCount(); link++) {
      queues.number(scenario).number(seconds, 6).number(link + 1L);
      queues.number(network.queue(link)).endRow();
    }
  }
}
