package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.venotrace.experiment.papers.PapersReport;
import org.venotrace.report.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "papers",
    description = {
      "Run the experiments of the five papers again.",
      "Writes Markdown pages with each paper's figures, ours, plots and all that was assumed."
    },
    footer = {"  venotrace papers", "  venotrace papers --quick --seeds 1 --out first-look"})
final class PapersCommand extends Subcommand {
  @Option(names = "--seeds", paramLabel = "N", description = "Runs of each scenario (default: 3).")
  int seeds = 3;

  @Option(names = "--quick", description = "Cut the runs to a twentieth, for rough figures.")
  boolean quick;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the files go (default: reports/papers).")
  Path out = Path.of("reports", "papers");

  @Option(
      names = "--captures",
      paramLabel = "DIR",
      description = "Replay the sender.pcap.gz of each folder in DIR (default: traces).")
  Path captures = Path.of("traces");

  @Override
  void run(Terminal terminal) throws IOException {
    new PapersReport(seeds, quick ? PapersReport.Length.QUICK : PapersReport.Length.FULL)
        .write(out, captures, terminal);
  }
}
