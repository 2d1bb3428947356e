package org.venotrace.report.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** A file's stream whose failures name the file. The JDK says only "No space left on device". */
final class NamedOutput extends OutputStream {
  private final OutputStream out;
  private final Path name;

  NamedOutput(OutputStream out, Path name) {
    this.out = out;
    this.name = name;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw Failures.cannotWrite(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } catch (IOException e) {
      throw Failures.cannotWrite(name, e);
    }
  }
}
