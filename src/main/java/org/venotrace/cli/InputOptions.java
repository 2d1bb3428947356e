package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.Venotrace;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.published.Classifier;
import org.venotrace.cause.published.VenoForm;
import org.venotrace.flow.Vantage;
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
      names = "--from-s",
      paramLabel = "SECONDS",
      description = "Only what was sent from this time on, counted from the capture's start.")
  double from;

  @Option(
      names = "--to-s",
      paramLabel = "SECONDS",
      description = "Only what was sent up to this time.")
  double to = Double.POSITIVE_INFINITY;

  @Option(
      names = "--filter",
      paramLabel = "BPF",
      description = "Only packets that pass this tcpdump filter. Needs libpcap.")
  @Nullable String filter;

  @Option(
      names = "--wlan-key",
      paramLabel = "KEY",
      description =
          "Decrypt Wi-Fi with PASSPHRASE:SSID, a PMK in hex, or a temporal key as tk:HEX.")
  List<String> keys = new ArrayList<>();

  @Option(
      names = "--wlan-key-file",
      paramLabel = "FILE",
      description = "Take keys from a file, one on each line, to keep them out of shell history.")
  List<Path> keyFiles = new ArrayList<>();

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

  Venotrace open(List<Path> captures) throws IOException {
    Venotrace run =
        Venotrace.of(captures.toArray(new Path[0]))
            .hosts(hosts.toArray(new String[0]))
            .ports(ports.stream().mapToInt(Integer::intValue).toArray())
            .flows(flows.stream().mapToLong(Long::longValue).toArray())
            .between(from, to)
            .beta(beta);
    for (String key : keys) {
      run.wlanKey(key);
    }
    for (Path file : keyFiles) {
      run.wlanKeys(file);
    }
    Given.apply(filter, run::filter);
    Given.applyWord(vantage, run::vantage);
    Given.applyWord(classifier, run::classifier);
    Given.applyWord(venoForm, run::venoForm);
    return run;
  }
}
