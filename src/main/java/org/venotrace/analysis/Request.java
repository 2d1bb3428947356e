package org.venotrace.analysis;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.CaptureException;
import org.venotrace.capture.Captures;
import org.venotrace.capture.Recorder;
import org.venotrace.cause.CauseOptions;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.ReadOptions;

/**
 * A capture, and how to read and judge it.
 *
 * @param captures the files of one capture, or of several views of it; the path {@code -} is
 *     standard input
 * @param beforeRadio a second capture, taken after the queue and before the radio link
 */
public record Request(
    List<Path> captures,
    @Nullable Path beforeRadio,
    ReadOptions reading,
    TrackerOptions tracking,
    CauseOptions judging,
    Selection selection,
    Recorder recorder) {
  private static final Path STANDARD_INPUT = Path.of("-");

  public Request {
    captures = List.copyOf(captures);
    if (captures.isEmpty()) {
      throw new IllegalArgumentException("no capture is named");
    }
    if (STANDARD_INPUT.equals(beforeRadio) && captures.contains(STANDARD_INPUT)) {
      throw new IllegalArgumentException("only one of the two captures can be standard input");
    }
  }

  /** For captures that are complete. */
  public Request(
      List<Path> captures,
      @Nullable Path beforeRadio,
      ReadOptions reading,
      TrackerOptions tracking,
      CauseOptions judging,
      Selection selection) {
    this(captures, beforeRadio, reading, tracking, judging, selection, new Recorder());
  }

  /** Several files are read twice: first to see whether they were taken at one place. */
  public Captures open(boolean rereads) throws CaptureException {
    return rereads || captures.size() > 1
        ? Captures.rereadable(captures, recorder)
        : Captures.of(captures, recorder);
  }

  /** Every capture that is read. */
  public List<Path> files() {
    return Stream.concat(captures.stream(), Stream.ofNullable(beforeRadio)).toList();
  }

  /** The first file's name without its folder, which a shared report should not give away. */
  public String name() {
    Path first = Collections.min(captures);
    return first.equals(STANDARD_INPUT) ? "stdin" : String.valueOf(first.getFileName());
  }
}
