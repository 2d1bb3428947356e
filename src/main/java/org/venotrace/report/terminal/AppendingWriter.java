package org.venotrace.report.terminal;

import java.io.Flushable;
import java.io.IOException;
import java.io.Writer;

/** Writes to what a caller of the library gave, and never closes it. */
final class AppendingWriter extends Writer {
  private final Appendable target;

  AppendingWriter(Appendable target) {
    this.target = target;
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    target.append(new String(text, offset, length));
  }

  @Override
  public void flush() throws IOException {
    if (target instanceof Flushable buffered) {
      buffered.flush();
    }
  }

  @Override
  public void close() {}
}
