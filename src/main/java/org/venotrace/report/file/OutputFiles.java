package org.venotrace.report.file;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.venotrace.report.table.CsvFile;

/**
 * The files of one run. They are written under hidden names and take their own at {@link #commit},
 * so a run that fails or is interrupted leaves earlier results as they were.
 */
public final class OutputFiles implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private record Draft(Path hidden, Path target, OutputStream stream) {}

  private final Path folder;
  private final List<Draft> drafts = new ArrayList<>();
  private final List<Path> madeFolders = new ArrayList<>();
  private final Set<Path> tidied = new HashSet<>();
  private final Thread onInterrupt = new Thread(this::discard, "discard-output");
  private boolean discarded;

  /** The folder is made when the first file is. */
  public OutputFiles(Path folder) {
    refuseDash(folder, "--out");
    this.folder = folder;
    ShutdownHooks.add(onInterrupt);
  }

  /** Whoever types '-' means standard output, and does not want a file of that name. */
  public static void refuseDash(Path path, String option) {
    if (path.toString().equals("-")) {
      throw new IllegalArgumentException(option + " cannot be standard output; give a name");
    }
  }

  /** An output may be neither standard output nor one of the inputs. */
  public static void refuseToReplace(List<Path> inputs, Path target, String option)
      throws IOException {
    refuseDash(target, option);
    for (Path input : inputs) {
      if (isSameFile(input, target)) {
        throw new IllegalArgumentException(
            option + " would replace " + input + "; name another file");
      }
    }
  }

  private static boolean isSameFile(Path one, Path other) throws IOException {
    if (Files.exists(one) && Files.exists(other)) {
      return Files.isSameFile(one, other);
    }
    return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  public OutputStream create(String name) throws IOException {
    return create(folder.resolve(name));
  }

  /** Begins a file that may be outside the folder. The caller need not close the stream. */
  public synchronized OutputStream create(Path target) throws IOException {
    if (discarded) {
      throw new IOException("interrupted");
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException("cannot write " + target + ": it exists and is not a plain file");
    }
    for (Draft draft : drafts) {
      if (draft.target().toAbsolutePath().normalize().equals(target.toAbsolutePath().normalize())) {
        throw new IOException("cannot write " + target + ": another result has that name");
      }
    }
    Path hidden = PartialFiles.nameBeside(target);
    try {
      makeFolder(parent(target));
      if (tidied.add(parent(target))) {
        PartialFiles.removeStale(parent(target));
      }
      OutputStream file = PartialFiles.create(hidden);
      OutputStream stream = new BufferedOutputStream(new NamedOutput(file, target), BUFFER_BYTES);
      drafts.add(new Draft(hidden, target, stream));
      return stream;
    } catch (IOException e) {
      throw Failures.cannotWrite(target, e);
    }
  }

  public CsvFile csv(String name, String... columns) throws IOException {
    return new CsvFile(create(name), columns);
  }

  public void write(String name, String text) throws IOException {
    create(name).write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Gives every file its name, once all of them are safely written. */
  public synchronized void commit() throws IOException {
    if (discarded) {
      throw new IOException("interrupted");
    }
    for (Draft draft : drafts) {
      draft.stream().close();
    }
    for (Draft draft : drafts) {
      Files.move(draft.hidden(), draft.target(), StandardCopyOption.ATOMIC_MOVE);
    }
    drafts.clear();
    madeFolders.clear();
  }

  /** Removes whatever was not committed. */
  @Override
  public void close() {
    discard();
    ShutdownHooks.remove(onInterrupt);
  }

  private static Path parent(Path path) throws IOException {
    Path parent = path.toAbsolutePath().getParent();
    if (parent == null) {
      throw new IOException("there is no drive " + path);
    }
    return parent;
  }

  private void makeFolder(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return;
    }
    if (Files.exists(path)) {
      throw new IOException(path + " is a file, not a folder");
    }
    makeFolder(parent(path));
    Files.createDirectories(path);
    madeFolders.add(0, path);
  }

  private synchronized void discard() {
    discarded = true;
    for (Draft draft : drafts) {
      try {
        draft.stream().close();
      } catch (IOException e) {
        // Its content is being thrown away.
      }
      draft.hidden().toFile().delete();
    }
    // A folder that another run has filled meanwhile is not empty, and stays.
    madeFolders.forEach(made -> made.toFile().delete());
    drafts.clear();
    madeFolders.clear();
  }
}
