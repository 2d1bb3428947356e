package org.venotrace.report.terminal;

/** How far a long task has come. Any thread may report. */
public interface ProgressMeter extends AutoCloseable {
  /** Shows nothing. */
  ProgressMeter NONE = new ProgressMeter() {};

  default void reached(long done) {}

  default void step() {}

  @Override
  default void close() {}
}
