package org.venotrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.Samples;

/** Signals to a run that reads a pipe, which its writer keeps open. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class StopSignalsTest {
  @TempDir Path folder;
  private Process process;

  /** Far more is written than a pipe holds, so the run is reading when the write returns. */
  private void feed(String... more) throws IOException {
    ProcessBuilder command =
        Samples.java(Main.class.getName(), "analyze", "-", "--out", folder.toString());
    command.command().addAll(List.of(more));
    process = command.redirectErrorStream(true).start();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Samples.MIXED))) {
      byte[] capture = in.readAllBytes();
      process.getOutputStream().write(capture, 0, capture.length - 50);
      process.getOutputStream().flush();
    }
  }

  @AfterEach
  void end() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT", "HUP"})
  void theRunFinishesWithWhatCame(String signal) throws Exception {
    Signals.assumeDelivered(signal);
    feed("--replay=none");
    Signals.send(signal, process);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    assertEquals(46, Run.rows(folder.resolve("losses.csv")).size());
  }

  @Test
  void aSecondSignalAbortsAndLeavesNoFile() throws Exception {
    feed("--replay=all");
    while (process.isAlive()) {
      process.toHandle().destroy();
      Thread.sleep(50);
    }
    assertEquals(143, process.exitValue());
    assertArrayEquals(new String[0], folder.toFile().list());
  }
}
