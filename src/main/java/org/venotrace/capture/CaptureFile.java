package org.venotrace.capture;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** One open file. Its compression and its format are told by content, never by name. */
final class CaptureFile implements AutoCloseable {
  /** A download tool may compress what was compressed already. */
  private static final int MAX_COMPRESSIONS = 3;

  private final String name;
  private final Peekable raw;
  private final Peekable content;
  private final StreamWindow window;
  private @Nullable RecordReader records;
  private @Nullable String fault;

  CaptureFile(ByteSource input) throws CaptureException {
    name = input.name();
    raw = new Peekable(input.open());
    Peekable inner = raw;
    for (int depth = 0; depth < MAX_COMPRESSIONS; depth++) {
      Compression compression = Compression.of(inner.head());
      if (compression != null) {
        inner = new Peekable(new Inflating(compression, inner));
      }
    }
    content = inner;
    window = new StreamWindow(content);
    try {
      records = readHeader();
    } catch (IOException e) {
      stop(e);
    }
  }

  private @Nullable RecordReader readHeader() throws IOException {
    if (!window.has(1)) {
      fault = name + " is empty";
      return null;
    }
    if (window.has(4) && PcapngReader.recognises(window)) {
      return new PcapngReader(window);
    }
    if (window.has(4) && PcapReader.recognises(window)) {
      return new PcapReader(window);
    }
    throw new CaptureException(name + " " + OtherFormats.describe(name, content.head()));
  }

  /** Fills all of the frame but its number; false at the end and at damage. */
  boolean next(Frame frame) throws CaptureException {
    try {
      return records != null && records.next(frame);
    } catch (IOException e) {
      stop(e);
      return false;
    }
  }

  /** Damage ends the file and keeps what came before; other failures end the whole reading. */
  void stop(IOException failure) throws CaptureException {
    if (failure instanceof Inflating.BadStream bad) {
      fault = name + " " + bad.describe(content.given());
    } else if (failure instanceof Damage) {
      fault = name + " " + failure.getMessage() + (content == raw ? "" : ", counted uncompressed");
    } else if (failure instanceof CaptureException refusal) {
      close();
      throw refusal;
    } else if (failure instanceof InterruptedIOException) {
      close();
      throw new CaptureException("the reading of " + name + " was interrupted", failure);
    } else {
      fault =
          name + " cannot be read after byte " + raw.given() + " (" + failure.getMessage() + ")";
    }
  }

  /** Why the file ended early, as a clause that names it. */
  @Nullable String fault() {
    return fault;
  }

  @Nullable RecordReader records() {
    return records;
  }

  long bytesRead() {
    return raw.given();
  }

  @Override
  public void close() {
    try {
      content.close();
    } catch (IOException e) {
      // Nothing was written, so nothing can be lost.
    }
  }
}
