package org.venotrace.flow.ledger;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rows of longs in pages, of which the settled ones may be parked in a {@link PageStore}. {@link
 * Rows} extends it because one more object on the way would cost each packet a cache miss.
 */
abstract class RowPages {
  private static final int PAGE_SHIFT = 7;
  static final int PAGE = 1 << PAGE_SHIFT;
  private static final int FIRST_ROWS = 4;

  /** Stands for a page that is in the store. */
  private static final long[] PARKED = new long[0];

  private static final int[] NO_SLOTS = new int[0];

  /** A page so far behind is parked even if no ACK has come for it. */
  private static final int FAR_BEHIND = 16;

  final int width;

  /** Null once the rows are handed over: all are then in memory, for any thread to read. */
  private @Nullable PageStore store;

  private long[][] pages;
  private int[] slots = NO_SLOTS;

  /** All the pages before this one are parked. */
  private int firstInMemory;

  private int size;
  private int capacity;

  RowPages(int width, @Nullable PageStore store) {
    this.width = width;
    this.store = store;
    pages = new long[][] {new long[FIRST_ROWS * width]};
    capacity = FIRST_ROWS;
  }

  /** With these full pages. */
  RowPages(int width, long[][] pages) {
    this.width = width;
    this.pages = pages;
    size = pages.length * PAGE;
    capacity = size;
  }

  /** Whether the row is unlikely to be needed again before it is handed over. */
  abstract boolean isSettled(int row);

  public final int size() {
    return size;
  }

  /** Adds a row of zeros, and returns it. */
  final int append() {
    if (size == capacity) {
      grow();
    }
    return size++;
  }

  /** Where a row begins in its page. */
  final int offset(int row) {
    return (row & (PAGE - 1)) * width;
  }

  private void grow() {
    if (capacity < PAGE) {
      capacity = Math.min(PAGE, capacity * 4);
      pages[0] = Arrays.copyOf(pages[0], capacity * width);
    } else {
      int page = capacity >> PAGE_SHIFT;
      if (page == pages.length) {
        pages = Arrays.copyOf(pages, 2 * page);
      }
      long[] freed = store != null && store.isCrowded() ? parkSettled(store, page) : PARKED;
      pages[page] = freed.length > 0 ? freed : new long[PAGE * width];
      capacity += PAGE;
    }
    if (store != null && capacity >= PAGE) {
      store.count(1);
    }
  }

  /** Parks the settled pages before the last full one, and returns one of them, emptied, if any. */
  private long[] parkSettled(PageStore into, int full) {
    long[] freed = PARKED;
    slots = slots.length < full ? Arrays.copyOf(slots, pages.length) : slots;
    for (; firstInMemory < full - 1; firstInMemory++) {
      long[] page = pages[firstInMemory];
      if (page.length == 0) {
        continue;
      }
      boolean settled = isSettled(((firstInMemory + 1) << PAGE_SHIFT) - 1);
      int slot = settled || full - firstInMemory > FAR_BEHIND ? into.park(page) : PageStore.NOWHERE;
      if (slot == PageStore.NOWHERE) {
        break;
      }
      slots[firstInMemory] = slot;
      pages[firstInMemory] = PARKED;
      freed = page;
    }
    Arrays.fill(freed, 0);
    return freed;
  }

  final long[] page(int row) {
    long[] page = pages[row >> PAGE_SHIFT];
    return page.length > 0 ? page : fetch(row >> PAGE_SHIFT);
  }

  private long[] fetch(int index) {
    pages[index] = new long[PAGE * width];
    Objects.requireNonNull(store).fetch(slots[index], pages[index]);
    firstInMemory = Math.min(firstInMemory, index);
    return pages[index];
  }

  /** Takes out the first rows, a whole number of pages, and numbers the rest from 0. */
  final long[][] removePages(int count) {
    int cut = count >> PAGE_SHIFT;
    release(cut);
    long[][] removed = Arrays.copyOf(pages, cut);
    pages = Arrays.copyOfRange(pages, cut, pages.length);
    slots = slots.length > cut ? Arrays.copyOfRange(slots, cut, slots.length) : NO_SLOTS;
    firstInMemory = Math.max(0, firstInMemory - cut);
    size -= count;
    capacity -= count;
    return removed;
  }

  /** Brings all the pages into memory for good. */
  final void leaveStore() {
    release(capacity >> PAGE_SHIFT);
    store = null;
  }

  private void release(int count) {
    for (int index = 0; index < count; index++) {
      page(index << PAGE_SHIFT);
    }
    Objects.requireNonNull(store).count(-count);
  }

  /** The memory that the rows take, apart from those that are parked. */
  public final long heldBytes() {
    return (long) (capacity - (firstInMemory << PAGE_SHIFT)) * width * Long.BYTES;
  }

  final long get(int row, int field) {
    return page(row)[offset(row) + field];
  }

  final void put(int row, int field, long value) {
    page(row)[offset(row) + field] = value;
  }
}
