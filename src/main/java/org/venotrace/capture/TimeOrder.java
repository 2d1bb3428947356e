package org.venotrace.capture;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Puts the frames of several interfaces in time order. dumpcap writes each interface's frames in
 * batches, as the system hands them over, so they lie in the file up to a read timeout apart.
 * Frames of a file with one interface pass straight through.
 */
public final class TimeOrder {
  /** Four times dumpcap's read timeout. */
  private static final long HORIZON = 1_000_000_000;

  private static final int MAX_HELD_BYTES = 16 << 20;
  private static final int BYTES_FOR_EACH = 128;
  private static final int MAX_SPARES = 1024;
  private static final int MAX_SPARE_BYTES = 2048;

  private final CaptureFiles files;
  private final PriorityQueue<Held> held = new PriorityQueue<>();
  private final ArrayDeque<Held> spares = new ArrayDeque<>();
  private long[] lastOfInterface = new long[0];
  private @Nullable Held given;
  private long heldBytes;
  private long newest;

  /** Counts the clock's steps back; frames are never sorted across one. */
  private long era;

  private static final class Held implements Comparable<Held> {
    final Frame frame = new Frame();
    long era;

    @Override
    public int compareTo(Held other) {
      if (era != other.era) {
        return Long.compare(era, other.era);
      }
      int byTime = Long.compare(frame.time, other.frame.time);
      return byTime != 0 ? byTime : Long.compare(frame.number, other.frame.number);
    }
  }

  public TimeOrder(CaptureFiles files) {
    this.files = files;
  }

  /** Passes on all frames. */
  public void forEach(FrameSink sink) throws CaptureException {
    for (Frame frame = next(); frame != null; frame = next()) {
      sink.accept(frame);
      if (heldBytes == 0) {
        files.passRun(sink);
      }
    }
  }

  /** The next frame, valid until the next call; null at the end. */
  private @Nullable Frame next() throws CaptureException {
    if (heldBytes == 0) {
      Frame frame = files.next();
      if (frame == null || frame.interfaces == 1) {
        return frame;
      }
      hold(frame);
    }
    return earliest();
  }

  private Frame earliest() throws CaptureException {
    if (given != null && given.frame.data.length <= MAX_SPARE_BYTES && spares.size() < MAX_SPARES) {
      spares.push(given);
    }
    while (mayBeOvertaken(held.element())) {
      Frame frame = files.next();
      if (frame == null) {
        break;
      }
      hold(frame);
    }
    given = held.remove();
    heldBytes -= given.frame.data.length + BYTES_FOR_EACH;
    return given.frame;
  }

  private boolean mayBeOvertaken(Held first) {
    return first.era == era && newest - first.frame.time < HORIZON && heldBytes < MAX_HELD_BYTES;
  }

  private void hold(Frame frame) {
    int id = frame.interfaceId;
    if (id >= lastOfInterface.length) {
      lastOfInterface = Arrays.copyOf(lastOfInterface, 2 * id + 1);
    }
    if (frame.time < lastOfInterface[id] - Clock.JITTER || frame.time < newest - HORIZON) {
      era++;
      newest = frame.time;
    }
    lastOfInterface[id] = frame.time;
    newest = Math.max(newest, frame.time);
    Held copy = spares.isEmpty() ? new Held() : spares.pop();
    copy.frame.copy(frame);
    copy.era = era;
    heldBytes += copy.frame.data.length + BYTES_FOR_EACH;
    held.add(copy);
  }
}
