package org.venotrace.flow.timing;

import org.venotrace.flow.Flow;

/** When each of the receiver's timestamps first passed, until the sender echoes it. */
final class EchoLog {
  private static final int MOST = 1 << 13;

  private int[] values = new int[4];
  private long[] times = new long[4];
  private int head;
  private int tail;
  private int latest;
  private boolean any;

  void note(int timestamp, long time) {
    if (any && timestamp - latest <= 0) {
      return;
    }
    any = true;
    latest = timestamp;
    if (tail - head == values.length) {
      makeRoom();
    }
    values[tail & (values.length - 1)] = timestamp;
    times[tail++ & (values.length - 1)] = time;
  }

  /** The time since the echoed timestamp passed, for its first echo; else {@link Flow#UNKNOWN}. */
  long echoed(int echo, long time) {
    int mask = values.length - 1;
    while (head != tail && values[head & mask] - echo <= 0) {
      int slot = head++ & mask;
      if (values[slot] == echo) {
        return time - times[slot];
      }
    }
    return Flow.UNKNOWN;
  }

  /** How many timestamps have passed that the sender has not yet echoed. */
  int unanswered() {
    return tail - head;
  }

  private void makeRoom() {
    int size = values.length;
    if (size == MOST) {
      head++;
      return;
    }
    int[] moreValues = new int[2 * size];
    long[] moreTimes = new long[2 * size];
    for (int i = 0; i < size; i++) {
      moreValues[i] = values[(head + i) & (size - 1)];
      moreTimes[i] = times[(head + i) & (size - 1)];
    }
    values = moreValues;
    times = moreTimes;
    head = 0;
    tail = size;
  }
}
