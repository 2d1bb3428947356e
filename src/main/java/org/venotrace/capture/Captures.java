package org.venotrace.capture;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The files that together are one capture. The path {@code -} is standard input. */
public final class Captures implements AutoCloseable {
  private final List<ByteSource> inputs = new ArrayList<>();
  private final List<Path> copies = new CopyOnWriteArrayList<>();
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
    // Side by side, since live recorders drop packets while their pipes are full.
    ExecutorService copiers = Executors.newCachedThreadPool();
    try {
      List<Future<ByteSource>> kept = new ArrayList<>();
      for (ByteSource input : captures.inputs) {
        kept.add(
            input.isFile()
                ? CompletableFuture.completedFuture(input)
                : copiers.submit(() -> captures.copy(input)));
      }
      for (int i = 0; i < kept.size(); i++) {
        captures.inputs.set(i, kept.get(i).get());
      }
      return captures;
    } catch (ExecutionException e) {
      captures.close();
      throw e.getCause() instanceof CaptureException refusal
          ? refusal
          : new CaptureException("cannot keep a copy of a pipe: " + e.getCause(), e);
    } catch (InterruptedException e) {
      captures.close();
      Thread.currentThread().interrupt();
      throw new CaptureException("the reading of a pipe was interrupted", e);
    } finally {
      copiers.shutdownNow();
    }
  }

  /** The files of all these, which stay theirs to close. */
  public static Captures joined(List<Captures> parts) {
    Captures all = new Captures(List.of(), parts.get(0).recorder);
    parts.forEach(part -> all.inputs.addAll(part.inputs));
    return all;
  }

  /** Each file alone, the smallest first. */
  public List<Captures> eachBySize() {
    List<Captures> each = new ArrayList<>();
    for (ByteSource input : inputs) {
      each.add(new Captures(List.of(), recorder));
      each.get(each.size() - 1).inputs.add(input);
    }
    each.sort(
        Comparator.comparingLong((Captures one) -> one.inputs.get(0).size())
            .thenComparing(one -> one.inputs.get(0).name()));
    return each;
  }

  /** What messages call the files. */
  public List<String> names() {
    return inputs.stream().map(ByteSource::name).toList();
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
