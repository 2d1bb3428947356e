package org.venotrace.report.terminal;

/** Progress for a log, such as a cluster job's: a line now and then, and none for a short task. */
final class LoggedProgress implements ProgressMeter {
  private static final long EVERY_NANOS = 10_000_000_000L;

  private final Terminal terminal;
  private final String task;
  private final long total;
  private long done;
  private long lastLine = System.nanoTime();

  LoggedProgress(Terminal terminal, String task, long total) {
    this.terminal = terminal;
    this.task = task;
    this.total = total;
  }

  @Override
  public synchronized void step() {
    done++;
    if (System.nanoTime() - lastLine >= EVERY_NANOS) {
      lastLine = System.nanoTime();
      terminal.note(task + ": " + done + " of " + total + " done");
    }
  }
}
