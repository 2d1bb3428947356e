package org.venotrace.report.terminal;

/** Shows how far the reading of a capture is; a new bar begins with each capture. */
public final class ByteProgress implements org.venotrace.capture.Progress, AutoCloseable {
  private final Terminal terminal;
  private ProgressMeter bar = ProgressMeter.NONE;
  private long done = Long.MAX_VALUE;
  private long total;

  public ByteProgress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void update(long doneBytes, long totalBytes) {
    if (doneBytes < done || totalBytes != total) {
      bar.close();
      bar = terminal.byteProgress("Reading", totalBytes);
    }
    done = doneBytes;
    total = totalBytes;
    bar.reached(doneBytes);
    if (doneBytes == totalBytes) {
      bar.close();
    }
  }

  @Override
  public void close() {
    bar.close();
  }
}
