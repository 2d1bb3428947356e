package org.venotrace.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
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
import org.venotrace.report.file.Failures;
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
    Mode mode = monitor ? Mode.MONITOR : promiscuous ? Mode.PROMISCUOUS : Mode.OWN;
    try (LiveCapture live = LiveCapture.open(device, mode, snapLength);
        StopSignals signals = new StopSignals(live::stop)) {
      if (options.input.common.filter != null && live.filter(options.input.common.filter)) {
        options.input.common.filter = null;
      }
      long dropped = record(live, target, terminal);
      signals.inputEnded();
      options.open(List.of(target), terminal).droppedByCapture(dropped).analyze();
    }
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
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException("cannot write " + target + ": it exists and is not a plain file");
    }
    options.open(List.of(target), terminal).check();
  }

  /** Gives the number of packets that the system dropped. */
  private long record(LiveCapture live, Path target, Terminal terminal) throws IOException {
    LiveCapture.Outcome outcome;
    try {
      Files.createDirectories(target.toAbsolutePath().getParent());
      try (SeekableByteChannel out =
          Files.newByteChannel(target, CREATE, TRUNCATE_EXISTING, WRITE)) {
        terminal.note(
            "Recording on " + device + " into " + target + "; Ctrl-C stops and analyzes.");
        outcome = live.record(out, Duration.ofNanos((long) (seconds * 1e9)), count);
      }
    } catch (IOException e) {
      throw Failures.cannotWrite(target, e);
    }
    terminal.note("Saved " + Units.count(outcome.packets(), "packet", "packets") + " in " + target);
    if (outcome.failure() != null) {
      terminal.warning(
          "The recording ended early ("
              + outcome.failure()
              + "); "
              + target
              + " holds what came before.");
    }
    return outcome.dropped();
  }

  private Path defaultFile() {
    String name =
        DateTimeFormatter.ofPattern("'capture-'yyyyMMdd-HHmmss'.pcap'", Locale.ROOT)
            .format(LocalDateTime.now(ZoneId.systemDefault()));
    return options.out == null ? Path.of(name) : options.out.resolve(name);
  }
}
