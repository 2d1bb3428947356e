package org.venotrace.cli;

import java.io.IOException;
import java.util.List;
import org.venotrace.report.Release;
import org.venotrace.report.file.Failures;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.terminal.Terminal.Channel;
import org.venotrace.report.terminal.Terminal.Display;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses the arguments, runs one command, and turns any failure into a line and an exit status. */
@Command(
    name = "venotrace",
    usageHelpWidth = 100,
    synopsisSubcommandLabel = "COMMAND",
    description = {
      "",
      "Says why TCP packets were lost (a full queue, the radio, a policer), and what another"
          + " congestion control would have achieved on the same path.",
      ""
    },
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  venotrace analyze slow-download.pcapng",
      "  venotrace replay slow-download.pcapng --flow 1 --mbps 50",
      "  venotrace compare before.pcap after.pcap",
      "  venotrace batch captures/ --out results/",
      "  venotrace analyze --help"
    })
public final class Main {
  private static final int DONE = 0;
  private static final int UNUSABLE = 1;
  private static final int WRONG_USAGE = 2;
  private static final int NARROWEST_HELP = 60;

  private static final List<String> COMMANDS =
      List.of(
          "analyze",
          "replay",
          "compare",
          "batch",
          "capture",
          "simulate",
          "model",
          "papers",
          "completion");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    // Spares picocli the loading of converters for types that no option has.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    System.exit(run(StandardStreams.out(), StandardStreams.err(), arguments));
  }

  static int run(Channel out, Channel err, String... arguments) {
    Terminal terminal = new Terminal(out, err);
    try {
      CommandLine line = commandLine(arguments.length > 0 ? arguments[0] : "");
      ParseResult parsed = line.parseArgs(withHelpAsAnOption(arguments));
      ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      CommandLine command = chosen.commandSpec().commandLine();
      if (parsed.isVersionHelpRequested()) {
        terminal.line("venotrace " + Release.version());
      } else if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
        printUsage(command, out);
      } else if (command.<Object>getCommand() instanceof Subcommand subcommand) {
        subcommand.run(terminal);
      } else {
        printUsage(line, err);
        return WRONG_USAGE;
      }
      return DONE;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failure) {
      return report(failure, terminal);
    }
  }

  /** Holds only the named command if there is such a one: building the others takes time. */
  static CommandLine commandLine(String wanted) {
    CommandLine line = new CommandLine(new Main());
    for (String name : COMMANDS.contains(wanted) ? List.of(wanted) : COMMANDS) {
      line.addSubcommand(name, command(name));
    }
    Converters.register(line);
    return line.setExpandAtFiles(false).setUsageHelpLongOptionsMaxWidth(28);
  }

  private static Subcommand command(String name) {
    return switch (name) {
      case "analyze" -> new AnalyzeCommand();
      case "replay" -> new ReplayCommand();
      case "compare" -> new CompareCommand();
      case "batch" -> new BatchCommand();
      case "capture" -> new CaptureCommand();
      case "simulate" -> new SimulateCommand();
      case "model" -> new ModelCommand();
      case "papers" -> new PapersCommand();
      case "completion" -> new CompletionCommand();
      default -> throw new IllegalStateException("no command " + name);
    };
  }

  /** "help analyze" means "analyze --help". */
  private static String[] withHelpAsAnOption(String[] arguments) {
    if (arguments.length == 0 || !arguments[0].equals("help")) {
      return arguments;
    }
    if (arguments.length == 1 || arguments[1].startsWith("-")) {
      return new String[] {"--help"};
    }
    if (!COMMANDS.contains(arguments[1])) {
      throw new IllegalArgumentException(UsageErrors.unknown("command", arguments[1], COMMANDS));
    }
    return new String[] {arguments[1], "--help"};
  }

  private static void printUsage(CommandLine command, Channel channel) {
    if (channel.display() != Display.PIPE) {
      // As wide as the terminal, but no wider than reads well.
      UsageMessageSpec usage = command.getCommandSpec().usageMessage();
      int widest = usage.width();
      int width = Math.min(widest, usage.autoWidth(true).width());
      usage.autoWidth(false).width(Math.max(NARROWEST_HELP, width));
    }
    command.usage(
        channel.writer(), channel.display() == Display.COLOUR_TERMINAL ? Ansi.ON : Ansi.OFF);
    channel.writer().flush();
  }

  private static int report(Throwable failure, Terminal terminal) {
    boolean debug = System.getenv("VENOTRACE_DEBUG") != null;
    if (debug) {
      failure.printStackTrace();
    }
    if (failure instanceof ParameterException e) {
      UsageErrors.report(e, terminal);
      return WRONG_USAGE;
    }
    terminal.error(Failures.describe(failure));
    return Failures.isWrongUsage(failure) ? WRONG_USAGE : UNUSABLE;
  }
}
