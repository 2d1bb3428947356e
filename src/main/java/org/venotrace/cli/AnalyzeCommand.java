package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.venotrace.Venotrace;
import org.venotrace.report.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "analyze",
    description =
        "Find the flows and losses in a capture, say why each packet was lost, replay the leading"
            + " flows with other senders, and write a report.",
    footer = {
      "  venotrace analyze download.pcapng",
      "  venotrace analyze air.pcap --wlan-key-file keys.txt --host 192.0.2.7",
      "  venotrace analyze server.pcap client.pcap --from-s 10 --to-s 20",
      "  venotrace analyze server.pcap --before-radio access-point.pcap",
      "  venotrace analyze download.pcapng --annotate commented.pcapng",
      "  ssh server cat big.pcap.zst | venotrace analyze - --replay none --json"
    })
final class AnalyzeCommand extends Subcommand {
  @Parameters(
      paramLabel = "CAPTURE",
      arity = "1..*",
      description =
          "pcap or pcapng, compressed or not. Several files are a rotated capture, or views"
              + " of the same connections from several places; - is standard input.")
  List<Path> captures = new ArrayList<>();

  @Mixin AnalyzeOptions options;

  @Override
  void run(Terminal terminal) throws IOException {
    Venotrace run = options.open(captures, terminal);
    StopSignals.whileReading(captures, run::stop, terminal, run::analyze);
  }
}
