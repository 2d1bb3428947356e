package org.venotrace.flow.ledger;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Counts the pages of rows that the open flows hold, and parks settled ones in a temporary file
 * once they are too many. Memory then follows the data in flight. Where no such file can be
 * written, the pages stay in memory.
 */
public final class PageStore {
  /** 32 MB of wired rows. */
  private static final int USUAL_PAGES = 4096;

  /** In a small heap, pages get an eighth. */
  private static final int HEAP_FOR_A_PAGE = 1 << 16;

  static final int NOWHERE = -1;

  private final int mostPages;
  private final int slotBytes;
  private final BitSet taken = new BitSet();
  private @Nullable FileChannel file;
  private @Nullable ByteBuffer buffer;
  private boolean failed;
  private int firstFree;
  private int pages;

  public PageStore() {
    this((int) Math.min(USUAL_PAGES, Runtime.getRuntime().maxMemory() / HEAP_FOR_A_PAGE));
  }

  PageStore(int mostPages) {
    this.mostPages = mostPages;
    slotBytes = Rows.LARGEST_PAGE * Long.BYTES;
  }

  /** Counts pages that came into memory, or with a negative number left it. */
  void count(int more) {
    pages += more;
  }

  boolean isCrowded() {
    return pages > mostPages && !failed;
  }

  /** Returns the page's slot, or {@link #NOWHERE} if it must stay. */
  int park(long[] page) {
    int slot = taken.nextClearBit(firstFree);
    try {
      ByteBuffer bytes = cleared(page);
      bytes.asLongBuffer().put(page);
      while (bytes.hasRemaining()) {
        file().write(bytes, (long) slot * slotBytes + bytes.position());
      }
    } catch (IOException | SecurityException e) {
      failed = true;
      return NOWHERE;
    }
    taken.set(slot);
    firstFree = slot + 1;
    pages--;
    return slot;
  }

  /** Fills the page from its slot, and frees that. */
  void fetch(int slot, long[] page) {
    ByteBuffer bytes = cleared(page);
    try {
      while (bytes.hasRemaining()) {
        if (file().read(bytes, (long) slot * slotBytes + bytes.position()) < 0) {
          throw new EOFException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException("cannot read back a temporary file: " + e.getMessage(), e));
    }
    bytes.flip().asLongBuffer().get(page);
    taken.clear(slot);
    firstFree = Math.min(firstFree, slot);
    pages++;
  }

  /** Removes the file. */
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      // Nothing in it is needed any more.
    }
  }

  private ByteBuffer cleared(long[] page) {
    if (buffer == null) {
      buffer = ByteBuffer.allocateDirect(slotBytes).order(ByteOrder.nativeOrder());
    }
    return buffer.clear().limit(page.length * Long.BYTES);
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      Path path = Files.createTempFile("venotrace", ".rows");
      file =
          FileChannel.open(
              path,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }
}
