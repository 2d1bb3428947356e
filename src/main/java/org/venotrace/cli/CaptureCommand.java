package org.venotrace.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.LiveCapture;
import org.venotrace.capture.LiveCapture.Mode;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.terminal.TextTable;
import org.venotrace.report.text.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "capture",
    description =
        "Record from an interface until a duration, a count or Ctrl-C, save the file and analyze"
            + " it. Needs libpcap and the right to capture.",
    footer = {
      "  venotrace capture --list",
      "  sudo venotrace capture -i wlan0 --duration-s 30 --filter 'tcp port 443'",
      "  sudo venotrace capture -i mon0 -w air.pcap --wlan-key-file keys.txt"
    })
final class CaptureCommand extends Subcommand {
  private static final int LEAST_SNAP_LENGTH = 68;
  private static final int GREATEST_SNAP_LENGTH = 262_144;

  @Option(
      names = {"-i", "--interface"},
      paramLabel = "IFACE",
      description = "The interface to record from.")
  @Nullable String device;

  @Option(names = "--list", description = "Name the interfaces, and record nothing.")
  boolean list;

  @Option(
      names = {"--duration-s", "--duration"},
      paramLabel = "SECONDS",
      description = "Stop after this time.")
  double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = {"-c", "--count"},
      paramLabel = "PACKETS",
      description = "Stop after this many packets.")
  long count = Long.MAX_VALUE;

  @Option(
      names = {"-w", "--write"},
      paramLabel = "FILE",
      description =
          "Where the capture goes. Default: capture-<date>-<time>.pcap, in --out if given.")
  @Nullable Path file;

  @Option(
      names = {"-s", "--snap-length"},
      paramLabel = "BYTES",
      description = "Keep this much of each packet. Default: 256, and all of an 802.11 frame.")
  @Nullable Integer snapLength;

  @Option(names = "--promiscuous", description = "Also record other hosts' packets (mirror port).")
  boolean promiscuous;

  @Option(names = "--monitor", description = "Put a Wi-Fi interface into monitor mode.")
  boolean monitor;

  @Mixin AnalyzeOptions options;

  @Override
  void run(Terminal terminal) throws IOException {
    if (list) {
      TextTable table = new TextTable("interface", "addresses", "description");
      for (LiveCapture.Device each : LiveCapture.devices()) {
        table.row(each.name(), String.join(" ", each.addresses()), each.description());
      }
      terminal.table(table);
      return;
    }
    if (device == null) {
      throw new IllegalArgumentException("name an interface with -i; --list shows them");
    }
    Path target = file != null ? file : defaultFile();
    check(target, terminal);
    record(device, target, terminal);
    options.open(List.of(target), terminal).analyze();
  }

  /** A slip in the options must show before the recording, not after it. */
  private void check(Path target, Terminal terminal) throws IOException {
    if (!(seconds > 0) || count < 1) {
      throw new IllegalArgumentException("--duration-s and --count must be above 0");
    }
    if (snapLength != null
        && (snapLength < LEAST_SNAP_LENGTH || snapLength > GREATEST_SNAP_LENGTH)) {
      throw new IllegalArgumentException(
          "--snap-length must be from " + LEAST_SNAP_LENGTH + " to " + GREATEST_SNAP_LENGTH);
    }
    OutputFiles.refuseDash(target, "--write");
    options.open(List.of(target), terminal).check();
  }

  @SuppressWarnings("try") // The signals are only held.
  private void record(String name, Path target, Terminal terminal) throws IOException {
    Mode mode = monitor ? Mode.MONITOR : promiscuous ? Mode.PROMISCUOUS : Mode.OWN;
    LiveCapture.Outcome outcome;
    try (LiveCapture live = LiveCapture.open(name, mode, snapLength);
        OutputFiles files = new OutputFiles(Path.of(""));
        StopSignals unused = new StopSignals(live::stop)) {
      if (options.input.filter != null && live.filter(options.input.filter)) {
        options.input.filter = null;
      }
      OutputStream out = files.create(target);
      terminal.note("Recording on " + name + "; Ctrl-C stops and analyzes.");
      outcome = live.record(out, Duration.ofNanos((long) (seconds * 1e9)), count);
      files.commit();
    }
    terminal.note("Saved " + Units.count(outcome.packets(), "packet", "packets") + " in " + target);
    if (outcome.failure() != null) {
      terminal.warning("The recording ended early: " + outcome.failure() + ".");
    }
    if (outcome.dropped() > 0) {
      terminal.warning(
          "The system dropped "
              + Units.count(outcome.dropped(), "packet", "packets")
              + " that came too fast; narrow the --filter, or record with tcpdump.");
    }
  }

  private Path defaultFile() {
    String name =
        DateTimeFormatter.ofPattern("'capture-'yyyyMMdd-HHmmss'.pcap'", Locale.ROOT)
            .format(LocalDateTime.now(ZoneId.systemDefault()));
    return options.out == null ? Path.of(name) : options.out.resolve(name);
  }
}
