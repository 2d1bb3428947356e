package org.venotrace.report.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Failures in words for the user. The JDK reports some with a path and no reason. */
public final class Failures {
  private Failures() {}

  public static String describe(Throwable failure) {
    // Worker threads wrap what they caught.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "out of memory; give Java more with JAVA_OPTS=-Xmx4g, or take a part of the capture"
            + " with --shard or --filter";
      }
    }
    Throwable inner = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    if (inner instanceof IOException e) {
      return named(e);
    }
    if (failure instanceof InvalidPathException e) {
      return "cannot use the path " + e.getInput() + ": " + e.getReason();
    }
    return isWrongUsage(failure)
        ? String.valueOf(failure.getMessage())
        : "a fault in venotrace: " + failure + " (VENOTRACE_DEBUG=1 shows where)";
  }

  /** Its subclasses come from faults, as when a number cannot be parsed. */
  public static boolean isWrongUsage(Throwable failure) {
    return failure.getClass() == IllegalArgumentException.class;
  }

  /** The reason, after the file's name if the exception has one. */
  private static String named(IOException e) {
    return e instanceof FileSystemException named && named.getFile() != null
        ? named.getFile() + ": " + reason(e)
        : reason(e);
  }

  public static IOException cannotWrite(Path file, IOException e) {
    return new IOException("cannot write " + file + ": " + reason(e), e);
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
    return reason != null ? reason : e.getClass().getSimpleName();
  }
}
