package org.venotrace.cli;

import java.io.IOException;
import java.util.List;
import org.venotrace.report.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

@Command(
    name = "completion",
    description = "Print the script for tab completion in bash and zsh.",
    footer = {
      "  source <(venotrace completion)",
      "  venotrace completion > ~/.local/share/bash-completion/completions/venotrace"
    })
final class CompletionCommand extends Subcommand {
  @Override
  void run(Terminal terminal) throws IOException {
    CommandLine line = Main.commandLine("");
    for (CommandLine command : line.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      for (OptionSpec option : List.copyOf(spec.options())) {
        List<String> words = Converters.words(option.auxiliaryTypes()[0]);
        if (!words.isEmpty()) {
          spec.remove(option).addOption(option.toBuilder().completionCandidates(words).build());
        }
      }
    }
    terminal.document(AutoComplete.bash("venotrace", line));
  }
}
