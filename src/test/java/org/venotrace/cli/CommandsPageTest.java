package org.venotrace.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.Samples;
import org.venotrace.diagnosis.Limit;
import org.venotrace.replay.Trust;
import org.venotrace.report.text.Units;
import picocli.CommandLine;

/** Holds the names in docs/commands.md and docs/results.md to the real ones. */
class CommandsPageTest {
  private static final Path COMMANDS = Path.of("docs/commands.md");
  private static final Path RESULTS = Path.of("docs/results.md");
  private static final Pattern NAME = Pattern.compile("`([^` ]+)[^`]*`");

  @TempDir static Path folder;

  @BeforeAll
  static void analyze() {
    Run.of(
        "analyze",
        Samples.MIXED,
        "--before-radio",
        Samples.MIXED_BEFORE_RADIO,
        "--replay",
        "reno",
        "--out",
        folder);
  }

  @Test
  void listsEveryCommandWithItsOptions() throws IOException {
    Map<String, CommandLine> commands = Main.commandLine("").getSubcommands();
    assertEquals(
        List.copyOf(commands.keySet()), firstCells(COMMANDS, heading -> heading.startsWith("# ")));
    for (String name : commands.keySet()) {
      Set<String> real = new TreeSet<>(commands.get(name).getCommandSpec().optionsMap().keySet());
      real.removeAll(Set.of("-h", "--help"));
      Predicate<String> itsOptions =
          heading -> heading.contains("Options of") && heading.contains("`" + name + "`");
      assertEquals(real, new TreeSet<>(firstCells(COMMANDS, itsOptions)), name);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"flows.csv", "losses.csv", "budget.csv", "events.csv", "replay.csv"})
  void listsTheColumnsInOrder(String file) throws IOException {
    assertEquals(
        Files.readAllLines(folder.resolve(file)).get(0),
        String.join(",", firstCells(COMMANDS, heading -> heading.endsWith(file))));
  }

  @Test
  void namesEveryMemberOfTheSummary() throws IOException {
    Set<String> members = new TreeSet<>();
    collectMembers(new ObjectMapper().readTree(folder.resolve("summary.json").toFile()), members);
    members.removeAll(names(Files.readString(COMMANDS).replace("```", "")).toList());
    assertEquals(Set.of(), members);
  }

  @Test
  void explainsEveryLimitAndTrust() throws IOException {
    Set<String> limits = new TreeSet<>(firstCells(RESULTS, heading -> heading.contains("limited")));
    limits.remove("limit");
    assertEquals(words(Limit.values()), limits);
    assertEquals(
        words(Trust.values()),
        new TreeSet<>(firstCells(RESULTS, heading -> heading.contains("what-if"))));
  }

  /** The members of "counts" and "path" depend on the capture, and other pages explain them. */
  private static void collectMembers(JsonNode node, Set<String> members) {
    if (node.isArray()) {
      node.forEach(item -> collectMembers(item, members));
    }
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      members.add(member.getKey());
      if (member.getKey().equals("counts") || member.getKey().equals("path")) {
        member.getValue().forEach(value -> collectMembers(value, members));
      } else {
        collectMembers(member.getValue(), members);
      }
    }
  }

  /** The names in code spans in the first column of the tables under these headings. */
  private static List<String> firstCells(Path page, Predicate<String> headings) throws IOException {
    List<String> found = new ArrayList<>();
    boolean wanted = false;
    for (String line : Files.readAllLines(page)) {
      if (line.startsWith("#")) {
        wanted = headings.test(line);
      } else if (wanted && line.startsWith("|")) {
        names(line.substring(0, line.indexOf('|', 1))).forEach(found::add);
      }
    }
    return found;
  }

  private static Stream<String> names(String text) {
    return NAME.matcher(text).results().map(match -> match.group(1));
  }

  private static Set<String> words(Enum<?>[] constants) {
    return new TreeSet<>(Arrays.stream(constants).map(Units::word).toList());
  }
}
