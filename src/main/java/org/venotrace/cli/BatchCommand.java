package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.BatchEntry;
import org.venotrace.Venotrace;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.text.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "batch",
    description =
        "Analyze many captures, each by itself, on all cores, and write an index of them. A second"
            + " run does only those that are new, have changed or failed.",
    footer = {
      "  venotrace batch captures/ --out results/",
      "  venotrace batch site-*/day1.pcap.gz --out results/ --port 443 --replay none",
      "  venotrace batch captures/ --out results/ --shard $SLURM_ARRAY_TASK_ID/8"
    })
final class BatchCommand extends Subcommand {
  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Captures, and folders to search in depth.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Where the index and each capture's folder go. Default: reports/batch/.")
  @Nullable Path out;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Split the captures into N parts and take part I, as in 2/8. Shards may share --out.")
  @Nullable String shard;

  @Mixin SenderOptions senders;
  @Mixin InputOptions input;

  @Override
  void run(Terminal terminal) throws IOException {
    Venotrace run = senders.applyTo(input.open(paths));
    Given.shard(run, shard);
    List<BatchEntry> entries = Given.output(run, out, false, terminal).batch();
    long failed = entries.stream().filter(BatchEntry::failed).count();
    if (failed > 0) {
      throw new IOException(
          failed + " of " + Units.count(entries.size(), "capture", "captures") + " failed");
    }
  }
}
