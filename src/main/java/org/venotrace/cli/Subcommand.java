package org.venotrace.cli;

import java.io.IOException;
import org.venotrace.report.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What all commands share: the help option, its layout, and the way failures are reported. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    footerHeading = "%nExamples:%n")
abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  /**
   * Does the command's job. The message of either exception is shown to the user as it is.
   *
   * @throws IOException if the input or output cannot be used: exit status 1
   * @throws IllegalArgumentException if the options are wrong: exit status 2
   */
  abstract void run(Terminal terminal) throws IOException;
}
