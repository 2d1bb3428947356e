package org.venotrace.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The numbered frames of all files of a capture. Files follow each other in the order of their
 * first frames, and those that overlap in time are merged, as by mergecap. Only those are open
 * together, so there may be thousands.
 */
public final class CaptureFiles implements AutoCloseable {
  private static final int PROGRESS_EVERY_FRAMES = 4096;
  private static final int MANY_INTERRUPTIONS = 16;

  private final List<Part> parts = new ArrayList<>();
  private final PriorityQueue<Part> waiting = new PriorityQueue<>();
  private final List<String> faults = new ArrayList<>();
  private final @Nullable Progress progress;
  private @Nullable Part current;
  private long nextPartTime = Long.MAX_VALUE;
  private long totalBytes;
  private long frames;
  private long nextReport = PROGRESS_EVERY_FRAMES;
  private long lastNumber;
  private long dropped;
  private List<String> overlapping = List.of();

  /** A file, and the frame that it will give next or gave last. */
  private static final class Part implements Comparable<Part> {
    final ByteSource input;
    final Frame frame = new Frame();
    @Nullable CaptureFile file;
    long bytesRead;
    long interruptions;
    long firstFrame;
    long frames;

    Part(ByteSource input) {
      this.input = input;
    }

    boolean open() throws CaptureException {
      file = new CaptureFile(input);
      return file.next(frame);
    }

    boolean advance() throws CaptureException {
      return file != null && file.next(frame);
    }

    void close() {
      if (file != null) {
        file.close();
      }
      file = null;
      frame.data = new byte[0];
    }

    @Override
    public int compareTo(Part other) {
      int byTime = Long.compare(frame.time, other.frame.time);
      return byTime != 0 ? byTime : input.name().compareTo(other.input.name());
    }
  }

  /** Refuses at once if a file is missing or no capture, or if damage leaves no frame at all. */
  public CaptureFiles(Captures captures, @Nullable Progress progress) throws CaptureException {
    this.progress = progress;
    dropped = captures.recorder().dropped();
    try {
      for (ByteSource input : captures.inputs()) {
        admit(new Part(input), captures.inputs().size());
      }
    } catch (CaptureException e) {
      close();
      throw e;
    }
    if (waiting.isEmpty() && !faults.isEmpty()) {
      throw new CaptureException(faults.get(0));
    }
  }

  private void admit(Part part, int files) throws CaptureException {
    parts.add(part);
    long size = part.input.size();
    totalBytes = size < 0 || totalBytes < 0 ? Progress.UNKNOWN : totalBytes + size;
    if (!part.open()) {
      retire(part);
      return;
    }
    if (files > 1 && part.input.isFile()) {
      part.close();
    }
    waiting.add(part);
  }

  /** The next frame, valid until the next call; null at the end. */
  public @Nullable Frame next() throws CaptureException {
    Part part = current;
    boolean more = part != null && part.advance();
    if (part == null || !more || part.frame.time > nextPartTime) {
      part = change(more);
      if (part == null) {
        return null;
      }
    }
    part.frames += 1 + part.frame.numbersBefore;
    lastNumber += 1 + part.frame.numbersBefore;
    part.frame.number = lastNumber;
    if (++frames >= nextReport) {
      report();
    }
    return part.frame;
  }

  /**
   * Passes on frames that {@link #next} would give next, as far as that takes no decisions: they
   * are from the same file, and from its only interface.
   */
  void passRun(FrameSink sink) {
    Part part = current;
    RecordReader records = part == null || part.file == null ? null : part.file.records();
    if (part != null && records != null && part.frame.interfaces == 1) {
      records.passRun(part.frame, nextPartTime, sink);
      long passed = part.frame.number - lastNumber;
      part.frames += passed;
      frames += passed;
      lastNumber += passed;
    }
  }

  private @Nullable Part change(boolean currentHasMore) throws CaptureException {
    if (current != null && currentHasMore) {
      noteOverlap(current, waiting.element());
      waiting.add(current);
    } else if (current != null) {
      retire(current);
    }
    Part part = waiting.poll();
    while (part != null && part.file == null && !part.open()) {
      retire(part);
      part = waiting.poll();
    }
    current = part;
    nextPartTime = waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().frame.time;
    if (part == null) {
      report();
    } else if (part.frames == 0) {
      part.firstFrame = lastNumber + 1;
    }
    return part;
  }

  /** Rotated files may overlap by a frame or two that were stamped out of order. */
  private void noteOverlap(Part running, Part other) {
    if (++running.interruptions == MANY_INTERRUPTIONS) {
      overlapping = Stream.of(running.input.name(), other.input.name()).sorted().toList();
    }
  }

  private void retire(Part part) {
    CaptureFile file = part.file;
    if (file != null) {
      RecordReader records = file.records();
      String fault = file.fault();
      dropped += records == null ? 0 : records.dropped();
      part.bytesRead = Math.max(file.bytesRead(), part.input.size());
      if (fault != null) {
        faults.add(fault);
      }
    }
    part.close();
  }

  private void report() {
    nextReport = frames + PROGRESS_EVERY_FRAMES;
    if (progress != null) {
      long done = 0;
      for (Part part : parts) {
        done += part.file == null ? part.bytesRead : part.file.bytesRead();
      }
      progress.update(done, totalBytes);
    }
  }

  /** How many frames have been given. */
  public long frames() {
    return frames;
  }

  /** Packets that the files or their recorder say were dropped while capturing. */
  public long dropped() {
    return dropped;
  }

  /** For each file that ended early, a clause that names it and says where and why. */
  public List<String> faults() {
    return faults;
  }

  /** The names of two files that cover the same time; empty if there are none. */
  public List<String> overlapping() {
    return overlapping;
  }

  /** The files that gave frames, in order. */
  public List<FileSpan> spans() {
    List<FileSpan> spans = new ArrayList<>();
    for (Part part : parts) {
      if (part.frames > 0) {
        spans.add(new FileSpan(part.input.name(), part.firstFrame, part.frames));
      }
    }
    if (spans.size() > 1) {
      spans.sort((a, b) -> Long.compare(a.firstFrame(), b.firstFrame()));
    }
    return List.copyOf(spans);
  }

  @Override
  public void close() {
    for (Part part : parts) {
      part.close();
    }
  }
}
