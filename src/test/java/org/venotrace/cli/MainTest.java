package org.venotrace.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.Samples;

class MainTest {
  @TempDir Path folder;

  @Test
  void everyCommandHasHelpWithExamples() {
    Set<String> names = Main.commandLine("").getSubcommands().keySet();
    assertTrue(names.containsAll(List.of("analyze", "replay", "capture", "simulate", "model")));
    for (String name : names) {
      Run run = Run.of(name, "--help");
      assertEquals(0, run.status());
      assertTrue(run.out().matches("(?s).*Examples:.*venotrace " + name + ".*"), run.out());
      assertEquals(run, Run.of("help", name));
    }
  }

  @Test
  void saysItsVersionAndWantsACommand() {
    assertTrue(Run.of("--version").out().startsWith("venotrace "));
    assertEquals(2, Run.of().status());
  }

  @Test
  void completionKnowsOptionsAndTheirWords() {
    String script = Run.of("completion").out();
    assertTrue(script.contains("--before-radio"));
    assertTrue(script.contains("\"snug-vegas\""));
    assertTrue(script.contains("\"zigzag\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "analyse x | did you mean 'analyze'?",
        "pom.xml | did you mean 'venotrace analyze pom.xml'?",
        "analyze | CAPTURE",
        "analyze x --anotate y | did you mean '--annotate'?",
        "analyze x --replay reno,vino | unknown sender 'vino'; did you mean 'veno'?",
        "analyze x --replay none,reno | 'none' cannot stand in a list",
        "analyze x --vantage reciever | did you mean 'receiver'?",
        "analyze x --classifier ? | choose from evidence, veno,",
        "analyze x --beta 0 | beta must be",
        "analyze x --beta three | 'three' is not a number",
        "analyze x --port 70000 | --port must be from 0 to 65535",
        "analyze x --port http | 'http' is not a whole number",
        "analyze x --shard 0/4 | I from 1 to N",
        "analyze x --replay-flows 51 | from 1 to 50",
        "help analyse | did you mean 'analyze'?",
        "analyze x --out - | --out cannot be standard output",
        "analyze x --annotate - | --annotate cannot be standard output",
        "capture -i absent -w - | --write cannot be standard output",
        "capture -i absent --replay-flows 0 | from 1 to 50",
        "capture -i absent -w new.pcap --annotate new.pcap | would replace new.pcap",
        "analyze - --before-radio - | only one of the two",
        "analyze pom.xml --annotate ./pom.xml | would replace pom.xml"
      })
  void wrongUsageIsNamed(String arguments, String message) {
    Run run = Run.of((Object[]) arguments.split(" ", -1));
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().startsWith("error: ") && run.err().contains(message), run.err());
    assertEquals("", run.out());
  }

  @Test
  void aFolderThatCannotBeWrittenShowsBeforeARecordingBegins() {
    Run run = Run.of("capture", "-i", "absent", "--out", "pom.xml");
    assertEquals(1, run.status());
    assertTrue(run.err().contains("pom.xml is a file, not a folder"), run.err());
  }

  @Test
  void aSecondCaptureFromTheSamePlaceGivesNoEmptyTable() {
    String out =
        Run.of(
                "analyze",
                Samples.MIXED,
                "--before-radio",
                Samples.MIXED,
                "--replay=none",
                "-o",
                folder)
            .out();
    assertTrue(out.contains("Was that capture taken after the queue"), out);
    assertFalse(out.contains("Veno says"), out);
  }

  @Test
  void aKeyAfterAMistypedOptionIsNotRepeated() {
    assertFalse(Run.of("analyze", "x", "--wlan-kee=opensesame:home").err().contains("opensesame"));
    assertFalse(
        Run.of("analyze", "x", "--wlan-kee", "opensesame:home").err().contains("opensesame"));
  }

  @Test
  void aFileThatIsNoCaptureGetsOneLineAndLeavesNoFolder() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty"));
    for (Path file : List.of(folder.resolve("missing"), empty, Path.of("pom.xml"))) {
      Run run = Run.of("analyze", file, "--out", folder.resolve("out"));
      assertEquals(1, run.status());
      assertEquals(1, run.err().lines().count(), run.err());
      assertTrue(run.err().startsWith("error: ") && run.err().contains(file.toString()), run.err());
      assertFalse(Files.exists(folder.resolve("out")));
    }
  }

  @Test
  @Timeout(60)
  @DisabledOnOs(OS.WINDOWS)
  void anInterruptedRunLeavesEarlierResultsAsTheyWere() throws Exception {
    Files.writeString(folder.resolve("flows.csv"), "earlier");
    Process process =
        Samples.java(Main.class.getName(), "analyze", "-", "--out", folder.toString()).start();
    while (folder.toFile().list().length == 1 && process.isAlive()) {
      Thread.sleep(20);
    }
    // Through the handle, so that standard input stays open. The first signal only ends the wait.
    while (process.isAlive()) {
      process.toHandle().destroy();
      Thread.sleep(20);
    }

    assertEquals(128 + 15, process.waitFor());
    assertArrayEquals(new String[] {"flows.csv"}, folder.toFile().list());
    assertEquals("earlier", Files.readString(folder.resolve("flows.csv")));
  }
}
