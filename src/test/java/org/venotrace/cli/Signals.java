package org.venotrace.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;

/** Signals for the processes that a test has started. */
final class Signals {
  private Signals() {}

  static void send(String signal, Process process) throws IOException, InterruptedException {
    assertEquals(0, shell("kill -" + signal + " " + process.pid()));
  }

  /** Under nohup, or in a script's background job, every child ignores some signals. */
  static void assumeDelivered(String signal) throws IOException, InterruptedException {
    assumeTrue(shell("kill -" + signal + " $$") != 0, "SIG" + signal + " is ignored here");
  }

  private static int shell(String line) throws IOException, InterruptedException {
    return new ProcessBuilder("sh", "-c", line).start().waitFor();
  }
}
