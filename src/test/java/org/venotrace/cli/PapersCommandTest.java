package org.venotrace.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PapersCommandTest {
  @TempDir static Path folder;
  @TempDir static Path samples;
  private static Run run;
  private static String pages = "";

  @BeforeAll
  static void writeAQuickReport() throws IOException {
    Path sample = Files.createDirectory(samples.resolve("radio"));
    Files.copy(Path.of("traces/radio-cubic/sender.pcap.gz"), sample.resolve("sender.pcap.gz"));
    run = Run.of("papers", "--quick", "--seeds", 1, "--captures", samples, "--out", folder);
    assertEquals(0, run.status(), run.err());
    for (String page : List.of("veno", "snug", "enhanced-veno", "veno-model", "rtt-based")) {
      pages += Files.readString(folder.resolve(page + ".md"));
    }
  }

  private static List<String> find(String pattern) {
    return Pattern.compile(pattern).matcher(pages).results().map(match -> match.group(1)).toList();
  }

  @Test
  void theIndexHasEveryVerdictAndOwnsUpToShortRuns() throws IOException {
    String index = Files.readString(folder.resolve("README.md"));
    List<String> claims = find("(?m)^(\\|.*\\| (holds|in direction|does not hold) \\|)$");

    assertEquals(71, claims.size());
    claims.forEach(claim -> assertTrue(index.contains(claim), claim));
    assertTrue(index.contains("a twentieth of the stated times"));
    assertFalse(pages.contains("NaN") || pages.contains("Infinity"));
  }

  @Test
  void eachFigureOfResultsHeadsASection() throws IOException {
    Map<String, List<Integer>> figures =
        Map.of(
            "veno", List.of(1, 2, 4, 5, 6, 7, 8),
            "snug", List.of(3, 4, 5, 6),
            "enhanced-veno", List.of(3, 4, 5, 6),
            "veno-model", List.of(3, 4, 5, 6, 7, 8, 10),
            "rtt-based", List.of(1, 4, 5, 6, 7, 8, 9, 10));
    for (Map.Entry<String, List<Integer>> paper : figures.entrySet()) {
      String page = Files.readString(folder.resolve(paper.getKey() + ".md"));
      for (int figure : paper.getValue()) {
        Pattern heading = Pattern.compile("(?m)^## .*Figs?\\.[^:]* " + figure + "\\b.*:");
        assertTrue(heading.matcher(page).find(), paper.getKey() + " " + figure);
      }
    }
  }

  /** On this path real Linux's Veno was 76% faster than its Reno, and all 40 losses were random. */
  @Test
  void ourOwnPageReplaysTheSamples() throws IOException {
    String page = Files.readString(folder.resolve("when-it-helps.md"));
    Matcher row = Pattern.compile("`radio` \\| [\\d.]+% \\| [\\d.]+ \\| \\+(\\d+)%").matcher(page);
    assertTrue(row.find(), page);
    assertEquals(76, Integer.parseInt(row.group(1)), 15);
    assertTrue(page.contains(" of 40 | none |"), page);
  }

  @Test
  void everyPlotIsDrawn() throws IOException {
    assumeFalse(run.err().contains("the plots are missing"), "this Java has no fonts");
    List<String> plots = find("\\]\\((.*\\.png)\\)");

    assertEquals(37, plots.size());
    for (String plot : plots) {
      assertEquals(760, ImageIO.read(folder.resolve(plot).toFile()).getWidth(), plot);
    }
  }

  @Test
  void everyExampleCommandRuns(@TempDir Path out) {
    List<String> commands = find("(?m)^venotrace (simulate .*)$");

    assertEquals(24, commands.size());
    for (String command : commands) {
      List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
      words.addAll(List.of("--seeds", "1", "--out", out.toString()));
      Run example = Run.of(words.toArray());
      assertEquals(new Run(0, example.out(), ""), example, command);
    }
  }
}
