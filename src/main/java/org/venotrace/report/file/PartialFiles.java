package org.venotrace.report.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The hidden files under which results are written. A run holds a lock on each of its own, so one
 * that is not locked was left by a run that was killed.
 */
final class PartialFiles {
  private static final String PREFIX = ".venotrace-";
  private static final String SUFFIX = ".part";
  private static final String OF_THIS_PROCESS = PREFIX + unique() + "-";

  /** A file is locked a moment after it is made. */
  private static final Duration YOUNG = Duration.ofSeconds(1);

  private PartialFiles() {}

  static Path nameBeside(Path target) {
    return target.resolveSibling(OF_THIS_PROCESS + unique() + SUFFIX);
  }

  static OutputStream create(Path hidden) throws IOException {
    FileChannel file =
        FileChannel.open(hidden, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      file.tryLock();
    } catch (IOException noLocksHere) {
      // Then no other run can lock it either, and none will remove it.
    }
    return Channels.newOutputStream(file);
  }

  static void removeStale(Path folder) {
    // Locks belong to the process: trying one of our own would release it.
    String[] names =
        folder
            .toFile()
            .list(
                (in, name) ->
                    name.startsWith(PREFIX)
                        && name.endsWith(SUFFIX)
                        && !name.startsWith(OF_THIS_PROCESS));
    for (String name : names == null ? new String[0] : names) {
      removeIfStale(folder.resolve(name));
    }
  }

  private static synchronized void removeIfStale(Path hidden) {
    if (!Files.isRegularFile(hidden, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (FileChannel file = FileChannel.open(hidden, StandardOpenOption.WRITE)) {
      Instant written = Files.getLastModifiedTime(hidden).toInstant();
      if (written.plus(YOUNG).isBefore(Instant.now()) && file.tryLock() != null) {
        Files.delete(hidden);
      }
    } catch (IOException notOurs) {
      // It is another user's, or gone.
    }
  }

  private static String unique() {
    return Long.toHexString(ThreadLocalRandom.current().nextLong());
  }
}
