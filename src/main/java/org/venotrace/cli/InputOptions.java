package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.Selection;
import org.venotrace.analysis.Subnet;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.published.Classifier;
import org.venotrace.cause.published.VenoForm;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.flow.Vantage;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.wlan.WlanKey;
import org.venotrace.report.terminal.ByteProgress;
import picocli.CommandLine.Option;

/** The options that say how a capture is read, which flows are taken, and how they are judged. */
final class InputOptions {
  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      split = ",",
      hideParamSyntax = true,
      description = "Only flows to or from these addresses or prefixes, with commas between.")
  List<String> hosts = new ArrayList<>();

  @Option(
      names = "--port",
      paramLabel = "PORT",
      split = ",",
      hideParamSyntax = true,
      description = "Only flows to or from these ports.")
  List<Integer> ports = new ArrayList<>();

  @Option(
      names = "--flow",
      paramLabel = "N",
      split = ",",
      hideParamSyntax = true,
      description = "Only the flows with these numbers in flows.csv.")
  List<Long> flows = new ArrayList<>();

  @Option(
      names = "--filter",
      paramLabel = "BPF",
      description = "Only packets that pass this tcpdump filter. Needs libpcap.")
  @Nullable String filter;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Split the connections into N parts and take part I, as in 2/8.")
  @Nullable String shard;

  @Option(
      names = "--wlan-key",
      paramLabel = "KEY",
      description = "Decrypt WPA2-Personal with PASSPHRASE:SSID, or a PMK in 64 hex digits.")
  List<String> keys = new ArrayList<>();

  @Option(
      names = "--wlan-key-file",
      paramLabel = "FILE",
      description = "Take keys from a file, one on each line, to keep them out of shell history.")
  List<Path> keyFiles = new ArrayList<>();

  @Option(
      names = "--before-radio",
      paramLabel = "CAPTURE",
      description = "A second capture, taken after the queue and before the radio link.")
  @Nullable Path beforeRadio;

  @Option(
      names = "--vantage",
      paramLabel = "PLACE",
      description =
          "Where the capture was taken: sender, receiver, middle or air. Default: detected.")
  @Nullable Vantage vantage;

  @Option(
      names = "--classifier",
      paramLabel = "NAME",
      description =
          "How losses get their cause: evidence (default), or one of the published rules veno,"
              + " biaz, mbiaz, spike, zigzag and zbs.")
  Classifier classifier = Classifier.EVIDENCE;

  @Option(
      names = "--beta",
      paramLabel = "PACKETS",
      description = "Veno calls a loss random when its backlog is below this. Default: 3.")
  double beta = CauseOptions.DEFAULT_BETA;

  @Option(
      names = "--veno-form",
      paramLabel = "FORM",
      description = "How Veno's backlog is estimated: paper (default) or linux.")
  VenoForm venoForm = VenoForm.PAPER;

  Request input(List<Path> captures, ByteProgress progress) throws IOException {
    List<Subnet> networks = new ArrayList<>();
    for (String host : hosts) {
      networks.add(Subnet.parse(host));
    }
    return new Request(
        captures,
        beforeRadio,
        new ReadOptions(wlanKeys(), filter, progress),
        tracking(),
        new CauseOptions(classifier, beta, venoForm, null),
        new Selection(networks, Set.copyOf(ports), Set.copyOf(flows)));
  }

  private List<WlanKey> wlanKeys() throws IOException {
    List<WlanKey> parsed = new ArrayList<>();
    for (String key : keys) {
      parsed.add(WlanKey.parse(key));
    }
    for (Path file : keyFiles) {
      parsed.addAll(WlanKey.read(file));
    }
    return parsed;
  }

  private TrackerOptions tracking() {
    if (shard == null) {
      return new TrackerOptions(vantage, 0, 1);
    }
    if (shard.matches("\\d{1,9}/\\d{1,9}")) {
      String[] parts = shard.split("/", 2);
      int index = Integer.parseInt(parts[0]);
      int count = Integer.parseInt(parts[1]);
      if (index >= 1 && index <= count) {
        return new TrackerOptions(vantage, index - 1, count);
      }
    }
    throw new IllegalArgumentException(
        "--shard takes I/N with I from 1 to N, such as 2/8, not '" + shard + "'");
  }
}
