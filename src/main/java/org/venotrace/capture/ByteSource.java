package org.venotrace.capture;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A source of bytes.
 *
 * @param name what messages call it
 * @param path null for standard input
 */
record ByteSource(String name, @Nullable Path path, Recorder recorder) {
  static ByteSource of(Path path, Recorder recorder) {
    String name = path.toString();
    return name.equals("-")
        ? new ByteSource("standard input", null, recorder)
        : new ByteSource(name, path, recorder);
  }

  /** Unlike a pipe, it has a size and can be opened again. */
  boolean isFile() {
    return path != null && Files.isRegularFile(path);
  }

  long size() {
    return path != null && isFile() ? path.toFile().length() : Progress.UNKNOWN;
  }

  InputStream open() throws CaptureException {
    return isFile() ? stream() : new StoppablePipe(stream(), recorder);
  }

  private InputStream stream() throws CaptureException {
    if (path == null) {
      return new FilterInputStream(System.in) {
        @Override
        public void close() {
          // Standard input belongs to the program.
        }
      };
    }
    try {
      return new FileInputStream(path.toFile());
    } catch (FileNotFoundException e) {
      throw new CaptureException("cannot read " + name + ": " + obstacle(path, e), e);
    }
  }

  private static String obstacle(Path path, FileNotFoundException e) {
    if (Files.isDirectory(path)) {
      return "it is a folder; name the capture files in it";
    }
    boolean denied = String.valueOf(e.getMessage()).contains("denied") || Files.exists(path);
    return denied ? "permission denied" : "no such file";
  }
}
