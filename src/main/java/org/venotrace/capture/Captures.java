package org.venotrace.capture;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The files that together are one capture. The path {@code -} is standard input. */
public final class Captures implements AutoCloseable {
  private final List<ByteSource> inputs = new ArrayList<>();
  private final List<Path> copies = new ArrayList<>();
  private final Recorder recorder;

  private Captures(List<Path> paths, Recorder recorder) {
    this.recorder = recorder;
    Set<Path> named = new HashSet<>();
    for (Path path : paths) {
      if (named.add(identity(path))) {
        inputs.add(ByteSource.of(path, recorder));
      }
    }
  }

  /** A file that is named twice, in whatever way, is read once. */
  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notThere) {
      return path;
    }
  }

  /** For one reading. */
  public static Captures of(List<Path> paths) {
    return of(paths, new Recorder());
  }

  public static Captures of(List<Path> paths, Recorder recorder) {
    return new Captures(paths, recorder);
  }

  /** For several readings: what comes through a pipe is kept in a temporary file until closing. */
  public static Captures rereadable(List<Path> paths, Recorder recorder) throws CaptureException {
    Captures captures = new Captures(paths, recorder);
    try {
      for (int i = 0; i < captures.inputs.size(); i++) {
        if (!captures.inputs.get(i).isFile()) {
          captures.inputs.set(i, captures.copy(captures.inputs.get(i)));
        }
      }
    } catch (CaptureException e) {
      captures.close();
      throw e;
    }
    return captures;
  }

  private ByteSource copy(ByteSource pipe) throws CaptureException {
    InputStream in = pipe.open();
    try (in) {
      Path copy = Files.createTempFile("venotrace", ".capture");
      copy.toFile().deleteOnExit();
      copies.add(copy);
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return new ByteSource(pipe.name(), copy, recorder);
    } catch (IOException e) {
      throw new CaptureException(
          "cannot keep a temporary copy of " + pipe.name() + ": " + e.getMessage(), e);
    }
  }

  List<ByteSource> inputs() {
    return inputs;
  }

  Recorder recorder() {
    return recorder;
  }

  @Override
  public void close() {
    for (Path copy : copies) {
      copy.toFile().delete();
    }
  }
}
