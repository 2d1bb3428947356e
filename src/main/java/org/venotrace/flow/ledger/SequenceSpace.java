package org.venotrace.flow.ledger;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The sequence space, cut into adjoining pieces, with the transmissions that carried each. Pieces
 * from {@link #head} on await the cumulative ACK; some before it stay for D-SACKs and duplicates.
 */
public final class SequenceSpace {
  private static final int LEAST_KEPT = 256;

  /** Piece i is from {@code edges[i]} to {@code edges[i + 1]}. */
  private long[] edges = new long[5];

  private int[] latestRows = new int[4];

  /** Every transmission of a piece that has more than one, in order. */
  private int[] @Nullable [] copies = new int[4][];

  /** 0 for a piece not yet delivered; else how many from it on are, at least. */
  private int[] deliveredRuns = new int[4];

  private int head;
  private int size;
  private long highest;
  private long sackedBytes;

  SequenceSpace(long start) {
    restartAt(start);
  }

  /** Only before the first piece. */
  void restartAt(long start) {
    edges[0] = start;
    highest = start;
  }

  public int head() {
    return head;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return head == size;
  }

  public long start(int piece) {
    return edges[piece];
  }

  public long end(int piece) {
    return edges[piece + 1];
  }

  /** One past the highest byte sent. */
  public long highest() {
    return highest;
  }

  public long sackedBytes() {
    return sackedBytes;
  }

  public int latestRow(int piece) {
    return latestRows[piece];
  }

  public boolean wasResent(int piece) {
    return copies[piece] != null;
  }

  public boolean isDelivered(int piece) {
    return piece < head || deliveredRuns[piece] != 0;
  }

  public int copyCount(int piece) {
    int[] rows = copies[piece];
    return rows == null ? 1 : rows.length;
  }

  public int copy(int piece, int index) {
    int[] rows = copies[piece];
    return rows == null ? latestRows[piece] : rows[index];
  }

  /** The piece that holds the byte: -1 if it is forgotten, {@link #size} if it was not yet sent. */
  public int find(long seq) {
    if (seq >= highest) {
      return size;
    }
    long start = edges[head];
    if (seq >= start) {
      // Pieces mostly have one size, so a guess by proportion spares the search.
      int guess = head + (int) ((seq - start) * (size - head) / (highest - start));
      if (edges[guess] <= seq && seq < edges[guess + 1]) {
        return guess;
      }
    }
    int from = seq >= start ? head : 0;
    int found = Arrays.binarySearch(edges, from, size + 1, seq);
    return found >= 0 ? found : -found - 2;
  }

  /** The first piece from this one on that is not delivered, or {@link #size}. */
  public int nextUndelivered(int from) {
    int first = Math.max(from, head);
    int piece = first;
    while (piece < size && deliveredRuns[piece] != 0) {
      piece += deliveredRuns[piece];
    }
    // Every ACK repeats its SACK blocks; remembering the run keeps that from costing their length.
    for (int step = first; step < piece; ) {
      int next = step + deliveredRuns[step];
      deliveredRuns[step] = piece - step;
      step = next;
    }
    return piece;
  }

  /**
   * How many pieces there are from the head to exactly that byte, if they were sent once and one
   * after another, and nothing is SACKed; else 0.
   */
  public int sentOnceUpTo(long seq) {
    if (sackedBytes > 0) {
      return 0;
    }
    for (int piece = head;
        piece < size
            && copies[piece] == null
            && latestRows[piece] - latestRows[head] == piece - head;
        piece++) {
      if (edges[piece + 1] >= seq) {
        return edges[piece + 1] == seq ? piece + 1 - head : 0;
      }
    }
    return 0;
  }

  /** Past pieces that were not SACKed. */
  public void advanceHead(int pieces) {
    head += pieces;
  }

  public void append(long end, int row) {
    if (size == latestRows.length) {
      makeRoom();
    }
    latestRows[size] = row;
    deliveredRuns[size] = 0;
    edges[++size] = end;
    highest = end;
  }

  /** Takes back the pieces from this edge on, which were a guess. None may be delivered. */
  public void truncate(long end) {
    size = find(end);
    Arrays.fill(copies, size, copies.length, null);
    highest = end;
  }

  public void addCopy(int piece, int row) {
    int count = copyCount(piece);
    int[] old = copies[piece];
    int[] rows = old == null ? new int[] {latestRows[piece], row} : Arrays.copyOf(old, count + 1);
    rows[count] = row;
    copies[piece] = rows;
    latestRows[piece] = row;
  }

  /** Puts the row in the place of the piece's latest transmission. */
  public void replaceLatest(int piece, int row) {
    int[] old = copies[piece];
    if (old != null) {
      int[] rows = old.clone();
      rows[rows.length - 1] = row;
      copies[piece] = rows;
    }
    latestRows[piece] = row;
  }

  public void markSacked(int piece) {
    deliveredRuns[piece] = 1;
    sackedBytes += end(piece) - start(piece);
  }

  public void advanceHead() {
    if (deliveredRuns[head] != 0) {
      sackedBytes -= end(head) - start(head);
    }
    head++;
  }

  /**
   * Makes an edge at the byte, if it lies inside an undelivered piece. Pieces may be renumbered.
   */
  public void splitAt(long seq) {
    if (size == latestRows.length) {
      makeRoom();
    }
    int piece = find(seq);
    if (piece < head || piece == size || start(piece) == seq || isDelivered(piece)) {
      return;
    }
    int moved = size - piece;
    System.arraycopy(edges, piece + 1, edges, piece + 2, moved);
    System.arraycopy(latestRows, piece, latestRows, piece + 1, moved);
    System.arraycopy(copies, piece, copies, piece + 1, moved);
    System.arraycopy(deliveredRuns, piece, deliveredRuns, piece + 1, moved);
    edges[piece + 1] = seq;
    size++;
  }

  /** Follows {@link Rows#removeFirst}. No piece from the head on may have such a row. */
  public void forgetRows(int count) {
    int gone = head;
    while (gone > 0 && copy(gone - 1, 0) >= count) {
      gone--;
    }
    forget(gone);
    for (int piece = 0; piece < size; piece++) {
      latestRows[piece] -= count;
      int[] rows = copies[piece];
      if (rows != null) {
        // The halves of a split piece share one array.
        copies[piece] = Arrays.stream(rows).map(row -> row - count).toArray();
      }
    }
  }

  private void makeRoom() {
    int spare = head - Math.max(LEAST_KEPT, 2 * (size - head));
    if (spare >= size / 2) {
      forget(spare);
      return;
    }
    int capacity = latestRows.length * (size < LEAST_KEPT ? 4 : 2);
    edges = Arrays.copyOf(edges, capacity + 1);
    latestRows = Arrays.copyOf(latestRows, capacity);
    copies = Arrays.copyOf(copies, capacity);
    deliveredRuns = Arrays.copyOf(deliveredRuns, capacity);
  }

  private void forget(int pieces) {
    int kept = size - pieces;
    System.arraycopy(edges, pieces, edges, 0, kept + 1);
    System.arraycopy(latestRows, pieces, latestRows, 0, kept);
    System.arraycopy(copies, pieces, copies, 0, kept);
    System.arraycopy(deliveredRuns, pieces, deliveredRuns, 0, kept);
    Arrays.fill(copies, kept, size, null);
    head -= pieces;
    size = kept;
  }
}
