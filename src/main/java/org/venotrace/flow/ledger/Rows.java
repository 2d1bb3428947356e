package org.venotrace.flow.ledger;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;

/**
 * A flow's transmissions, each packed into a row of longs, so that a packet costs no object. Row 0
 * is the oldest that has not been handed over.
 */
public final class Rows extends RowPages {
  public static final int NONE = -1;

  public static final int UNSEEN = 1 << 4;
  public static final int SPURIOUS = 1 << 5;
  public static final int REORDERED = 1 << 6;
  public static final int MARKED = 1 << 7;
  public static final int PUSHED = 1 << 8;
  public static final int TIMED = 1 << 9;
  public static final int FIRST_ATTEMPT_MISSED = 1 << 10;
  public static final int LINK_CONFIRMED = 1 << 11;

  /** Sent into a closed window, where it is refused and not lost. */
  public static final int WINDOW_PROBE = 1 << 12;

  /** Its arrival moved the cumulative ACK. */
  public static final int DREW_ACK = 1 << 13;

  /** It was at the receiver before the ACK that covered it, so it drew a duplicate ACK. */
  public static final int ARRIVED_EARLY = 1 << 14;

  /** Taken as delivered, though a resend of it may have been the one that arrived. */
  public static final int DOUBTFUL = 1 << 15;

  /** An unseen row whose bounds are no longer a guess, because a resend showed them. */
  public static final int BOUNDS_KNOWN = 1 << 16;

  /** Its transmitter recorded that it stopped trying. */
  public static final int LINK_GIVEN_UP = 1 << 24;

  /** How many 802.11 links the rows tell apart. */
  public static final int AIR_LINKS = 16;

  public static final int BEGINS_RECOVERY = 1 << 23;

  private static final int FATE_SHIFT = 2;
  private static final int DELIVERED = Fate.DELIVERED.ordinal() << FATE_SHIFT;
  private static final Send[] SENDS = Send.values();
  private static final Fate[] FATES = Fate.values();

  /** Above its IP ID, a row has room for the low bits of its ACK's timestamp. */
  private static final int STAMP_BITS = 15;

  private static final int STAMP = -1 << (Integer.SIZE - STAMP_BITS);

  private static final int TIME = 0;
  private static final int ACK_TIME = 1;
  private static final int SEQ = 2;
  private static final int FRAME = 3;
  private static final int LENGTH_AND_FLAGS = 4;
  private static final int TIMESTAMP_AND_UPSTREAM = 5;
  private static final int FLIGHT_AND_OUTSTANDING = 6;
  private static final int WINDOW_AND_IP_ID = 7;
  private static final int LAST_ATTEMPT = 8;
  private static final int RADIO = 9;

  static final int LARGEST_PAGE = PAGE * (RADIO + 1);

  private Rows(int width, @Nullable PageStore store) {
    super(width, store);
  }

  private Rows(int width, long[][] pages) {
    super(width, pages);
  }

  /** Rows with room for what the segment's kind of capture shows. */
  static Rows like(Segment segment, PageStore store) {
    return new Rows(segment.radio == null ? LAST_ATTEMPT : RADIO + 1, store);
  }

  public boolean holdsRadio() {
    return width > RADIO;
  }

  /** Adds a first send with the segment's time, frame, timestamp and IP ID. */
  public int add(
      Segment segment,
      long seq,
      int length,
      int flags,
      int inFlight,
      int outstanding,
      int receiveWindow) {
    int row = append();
    long[] page = page(row);
    int at = offset(row);
    page[at + TIME] = segment.time;
    page[at + ACK_TIME] = Flow.UNKNOWN;
    page[at + SEQ] = seq;
    page[at + FRAME] = segment.frame;
    page[at + LENGTH_AND_FLAGS] = Bits.pair(length, flags);
    page[at + TIMESTAMP_AND_UPSTREAM] =
        Bits.pair(segment.hasTimestamps ? segment.timestamp : 0, Flow.UNKNOWN);
    page[at + FLIGHT_AND_OUTSTANDING] = Bits.pair(inFlight, outstanding);
    page[at + WINDOW_AND_IP_ID] = Bits.pair(receiveWindow, segment.ipId);
    return row;
  }

  /** Appends the row to others of its flow, or begins them. */
  public Rows copy(int row, @Nullable Rows others) {
    Rows to = others != null ? others : new Rows(width, (PageStore) null);
    int copy = to.append();
    for (int field = 0; field < width; field++) {
      to.put(copy, field, get(row, field));
    }

    return to;
  }

  /** Takes out the first rows, a whole number of pages, and numbers the rest from 0. */
  public Rows removeFirst(int count) {
    return new Rows(width, removePages(count));
  }

  /** Hands over all the rows, after the last was added. */
  public Rows removeAll() {
    leaveStore();
    return this;
  }

  @Override
  boolean isSettled(int row) {
    return fate(row) != Fate.UNKNOWN;
  }

  public long time(int row) {
    return get(row, TIME);
  }

  public long ackTime(int row) {
    return get(row, ACK_TIME);
  }

  public long seq(int row) {
    return get(row, SEQ);
  }

  public long frame(int row) {
    return get(row, FRAME);
  }

  public int length(int row) {
    return Bits.high(get(row, LENGTH_AND_FLAGS));
  }

  public boolean is(int row, int flag) {
    return (get(row, LENGTH_AND_FLAGS) & flag) != 0;
  }

  public Send send(int row) {
    return SENDS[(int) get(row, LENGTH_AND_FLAGS) & 3];
  }

  public Fate fate(int row) {
    return FATES[(int) get(row, LENGTH_AND_FLAGS) >> FATE_SHIFT & 3];
  }

  public int timestamp(int row) {
    return Bits.high(get(row, TIMESTAMP_AND_UPSTREAM));
  }

  public long upstreamRtt(int row) {
    int micros = Bits.low(get(row, TIMESTAMP_AND_UPSTREAM));
    return micros < 0 ? Flow.UNKNOWN : micros * Times.MICROSECOND;
  }

  public int inFlight(int row) {
    return Bits.high(get(row, FLIGHT_AND_OUTSTANDING));
  }

  public int outstanding(int row) {
    return Bits.low(get(row, FLIGHT_AND_OUTSTANDING));
  }

  public int receiveWindow(int row) {
    return Bits.high(get(row, WINDOW_AND_IP_ID));
  }

  /** Packs a window whose scale is unknown below {@link Flow#UNKNOWN}, and unpacks it again. */
  public static int unscaled(int window) {
    return Flow.UNKNOWN - 1 - window;
  }

  public int ipId(int row) {
    return Bits.low(get(row, WINDOW_AND_IP_ID)) << STAMP_BITS >> STAMP_BITS;
  }

  public int ackTicksBetween(int earlier, int later) {
    return (stamp(later) - stamp(earlier))
        << (Integer.SIZE - STAMP_BITS)
        >> (Integer.SIZE - STAMP_BITS);
  }

  private int stamp(int row) {
    return Bits.low(get(row, WINDOW_AND_IP_ID)) >>> (Integer.SIZE - STAMP_BITS);
  }

  private static long stamped(long word, int timestamp) {
    return Bits.pair(
        Bits.high(word), (Bits.low(word) & ~STAMP) | timestamp << (Integer.SIZE - STAMP_BITS));
  }

  private long radio(int row) {
    return holdsRadio() ? get(row, RADIO) : 0;
  }

  public int attempts(int row) {
    return (int) radio(row) & 255;
  }

  public int signalDbm(int row) {
    return attempts(row) == 0 ? Radio.NO_SIGNAL : (byte) (radio(row) >> 8);
  }

  public int macSequence(int row) {
    return (int) radio(row) >> 16 & 0xfff;
  }

  public int airLink(int row) {
    return (int) radio(row) >>> 28;
  }

  public int rateKbps(int row) {
    return Bits.high(radio(row));
  }

  public long lastAttemptTime(int row) {
    return get(row, attempts(row) == 0 ? TIME : LAST_ATTEMPT);
  }

  public void mark(int row, int flag) {
    put(row, LENGTH_AND_FLAGS, get(row, LENGTH_AND_FLAGS) | flag);
  }

  public void unmark(int row, int flag) {
    put(row, LENGTH_AND_FLAGS, get(row, LENGTH_AND_FLAGS) & ~flag);
  }

  @SuppressWarnings("EnumOrdinal") // Packed in memory only, never stored.
  public void setSend(int row, Send send) {
    put(row, LENGTH_AND_FLAGS, (get(row, LENGTH_AND_FLAGS) & ~3) | send.ordinal());
  }

  @SuppressWarnings("EnumOrdinal")
  public void setFate(int row, Fate fate) {
    put(
        row,
        LENGTH_AND_FLAGS,
        (get(row, LENGTH_AND_FLAGS) & ~(3 << FATE_SHIFT)) | (long) fate.ordinal() << FATE_SHIFT);
  }

  /**
   * Marks the rows as delivered, and the last as the one that drew the ACK. Does nothing unless all
   * were seen, were let in, and had no fate yet.
   */
  public boolean deliverIfPlain(int first, int last, Segment ack) {
    for (int row = first; row <= last; row++) {
      if (is(row, UNSEEN | WINDOW_PROBE | 3 << FATE_SHIFT)) {
        return false;
      }
    }
    for (int row = first; row <= last; row++) {
      long[] page = page(row);
      int at = offset(row);
      page[at + LENGTH_AND_FLAGS] |= row == last ? DELIVERED | DREW_ACK | TIMED : DELIVERED;
      page[at + ACK_TIME] = ack.time;
      page[at + WINDOW_AND_IP_ID] = stamped(page[at + WINDOW_AND_IP_ID], ack.timestamp);
    }
    return true;
  }

  public void setBounds(int row, long seq, int length) {
    put(row, SEQ, seq);
    put(
        row,
        LENGTH_AND_FLAGS,
        Bits.pair(length, Bits.low(get(row, LENGTH_AND_FLAGS)) | BOUNDS_KNOWN));
  }

  public void setAck(int row, Segment ack) {
    put(row, ACK_TIME, ack.time);
    put(row, WINDOW_AND_IP_ID, stamped(get(row, WINDOW_AND_IP_ID), ack.timestamp));
  }

  public void copyAck(int from, int to) {
    put(to, ACK_TIME, ackTime(from));
    put(to, WINDOW_AND_IP_ID, stamped(get(to, WINDOW_AND_IP_ID), stamp(from)));
  }

  public void setAckTime(int row, long time) {
    put(row, ACK_TIME, time);
  }

  public void setUpstreamRtt(int row, long rtt) {
    int micros = (int) Math.min(rtt / Times.MICROSECOND, Integer.MAX_VALUE);
    put(row, TIMESTAMP_AND_UPSTREAM, Bits.pair(timestamp(row), micros));
  }

  /** Takes a row that was unseen as that packet, which came late. It keeps its place and time. */
  public void reveal(int row, Segment segment) {
    unmark(row, UNSEEN);
    put(row, FRAME, segment.frame);
    put(
        row,
        TIMESTAMP_AND_UPSTREAM,
        Bits.pair(segment.hasTimestamps ? segment.timestamp : 0, Flow.UNKNOWN));
    put(row, WINDOW_AND_IP_ID, Bits.pair(receiveWindow(row), segment.ipId));
  }

  /** Starts the account of the row's attempts on that link, in place of any before. */
  public void beginAttempts(int row, int link) {
    unmark(row, FIRST_ATTEMPT_MISSED | LINK_CONFIRMED | LINK_GIVEN_UP);
    put(row, RADIO, Bits.pair(0, link << 28));
  }

  public void addAttempts(int row, long time, Radio radio) {
    int attempts = Math.min(255, attempts(row) + radio.attempts);
    int frame = airLink(row) << 12 | radio.macSequence;
    put(row, LAST_ATTEMPT, time);
    put(
        row,
        RADIO,
        Bits.pair(radio.rateKbps, frame << 16 | (radio.signalDbm & 255) << 8 | attempts));
  }
}
