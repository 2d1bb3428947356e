package org.venotrace.report.terminal;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.venotrace.report.file.ShutdownHooks;

/** A bar that appears once a task has proved slow, and wipes itself when the task ends. */
final class TerminalProgress implements ProgressMeter {
  private static final int WIDTH = 79;
  private static final long QUIET_NANOS = 400_000_000;
  private static final int REDRAW_MILLIS = 200;

  enum Unit {
    STEPS,
    BYTES
  }

  private final PrintWriter err;
  private final String task;
  private final long total;
  private final Unit unit;
  private final long began = System.nanoTime();
  private final Thread onInterrupt = new Thread(this::wipe, "wipe-progress");
  private @Nullable ProgressBar bar;
  private long done;
  private volatile boolean closed;

  TerminalProgress(PrintWriter err, String task, long total, Unit unit) {
    this.err = err;
    this.task = task;
    this.total = total;
    this.unit = unit;
  }

  @Override
  public synchronized void step() {
    reached(done + 1);
  }

  @Override
  public synchronized void reached(long done) {
    this.done = done;
    if (bar == null && !closed && System.nanoTime() - began > QUIET_NANOS) {
      bar = newBar();
      ShutdownHooks.add(onInterrupt);
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null && !closed) {
      bar.close();
      wipe();
      ShutdownHooks.remove(onInterrupt);
    }
    closed = true;
  }

  private void wipe() {
    synchronized (err) {
      draw(" ".repeat(WIDTH) + "\r");
      closed = true;
    }
  }

  private ProgressBar newBar() {
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(Terminal.safe(task))
            .setInitialMax(total)
            .startsFrom(done, java.time.Duration.ZERO)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REDRAW_MILLIS)
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH));
    return (unit == Unit.BYTES ? builder.setUnit(" MB", 1_000_000) : builder).build();
  }

  private void draw(String line) {
    synchronized (err) {
      if (!closed) {
        err.print("\r" + line);
        err.flush();
      }
    }
  }
}
