package org.venotrace.replay.recorded;

import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.venotrace.diagnosis.Limit;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Vantage;
import org.venotrace.path.PathFit;
import org.venotrace.path.course.FlowPassages;
import org.venotrace.path.course.Numbers;
import org.venotrace.sim.Stack;
import org.venotrace.sim.StackKind;
import org.venotrace.sim.Transport;
import org.venotrace.sim.linux.LinuxStack;
import org.venotrace.sim.linux.ReceiverHabits;
import org.venotrace.sim.linux.SenderHabits;

/** What the capture shows of the two ends: the sender's stack, and the receiver's habits. */
public final class Hosts {
  private static final int LINUX_INITIAL_WINDOW = 10;

  /** RFC 3390's largest initial window: stacks that keep to it predate RACK and PRR. */
  private static final int OLD_INITIAL_WINDOW = 4;

  /** The most that Linux and macOS offer by default, when they enlarge a buffer to suit a flow. */
  private static final int TUNED_WINDOW_BYTES = 3 << 20;

  private static final int UNSCALED_WINDOW_BYTES = 65_535;

  /** A receiver that delays its ACKs still answers at once for a while after a start or a loss. */
  private static final int FEWEST_CALM_ACKS = 100;

  /** What receive offload joins into 64 kB. */
  private static final int MOST_SEGMENTS_PER_ACK = 45;

  private static final double LEAST_PACKETS_IN_BATCH = 1.2;
  private static final double SAME_BATCH_SECONDS = 100e-6;
  private static final double PROMPT_SECONDS = 200e-6;
  private static final double PROMPT_SHARE = 0.9;

  private final Flow.Setup setup;
  private final int initialWindow;
  private final int segmentsPerAck;
  private final int firstWindowBytes;
  private final double windowBytes;
  private final boolean windowIsFixed;
  private final double sendBufferBytes;
  private final long batchNanos;
  private final boolean ecn;
  private final boolean sack;
  private final boolean unpaced;

  Hosts(FlowPassages line, Limit limit, PathFit fit) {
    ecn = line.flow.counts().congestionMarks() > 0;
    setup = line.flow.setup();
    initialWindow = findInitialWindow(line);
    segmentsPerAck = findSegmentsPerAck(line);
    // Behind a queue of ACKs, the fit's jitter is that of the receiver's clock.
    long batch =
        fit.back().areKnown() ? 0 : (long) Math.min(fit.link().jitter(), 1e9 * closestAcks(line));
    // ACKs that are one packet's time apart show the link, and no batch.
    batchNanos =
        batch > LEAST_PACKETS_IN_BATCH * fit.link().pace() * line.packetBytes() ? batch : 0;
    // With no handshake and no loss, nothing tells; today's hosts have it.
    sack =
        setup.sack() || (setup.handshakeRtt() == Flow.UNKNOWN && line.flow.counts().losses() == 0);
    sendBufferBytes =
        limit == Limit.SEND_WINDOW ? underWay(line).quantile(0.95) : Double.POSITIVE_INFINITY;

    int largest = Flow.UNKNOWN;
    Numbers late = new Numbers();
    for (int row = 0; row < line.size; row++) {
      largest = Math.max(largest, line.trace.receiveWindow(row));
      if (row >= line.size / 2 && line.trace.receiveWindow(row) > 0) {
        late.add(line.trace.receiveWindow(row));
      }
    }
    int first = line.trace.receiveWindow(0);
    firstWindowBytes = first > 0 ? first : UNSCALED_WINDOW_BYTES;
    // Linux's first buffer offers just under 64 kB, and grows only once a flow needs more.
    boolean neverGrew =
        largest <= 1.1 * first && (largest < 60_000 || largest >= UNSCALED_WINDOW_BYTES);
    windowIsFixed = late.size() > 0 && (neverGrew || boundByWindow(line));
    // Against a fixed window, a paced sender too must wait for each ACK.
    unpaced = !windowIsFixed && line.flow.vantage() == Vantage.SENDER && isAckClocked(line);
    windowBytes = windowIsFixed ? late.midmean() : largest;
  }

  /** Whether the second half of the flow often had a whole window under way. */
  private static boolean boundByWindow(FlowPassages line) {
    int bound = 0;
    for (int row = line.size / 2; row < line.size; row++) {
      long underWay = line.end(row) - line.unacked[row];
      int window = line.trace.receiveWindow(row);
      bound += window > 0 && underWay > 0.9 * window ? 1 : 0;
    }
    return bound > line.size / 10;
  }

  /**
   * Whether nearly every segment left just as an ACK came, which a paced one does only by chance.
   */
  private static boolean isAckClocked(FlowPassages line) {
    double[] acks = IntStream.range(0, line.size).mapToDouble(line::confirmed).sorted().toArray();
    int prompt = 0;
    for (int row = 0, ack = 0; row < line.size; row++) {
      while (ack + 1 < acks.length && acks[ack + 1] <= line.sent[row]) {
        ack++;
      }
      prompt += Math.abs(line.sent[row] - acks[ack]) < PROMPT_SECONDS ? 1 : 0;
    }
    return prompt > PROMPT_SHARE * line.size;
  }

  /** In seconds. No batch is longer, but ACKs come further apart where the sender sends bursts. */
  private static double closestAcks(FlowPassages line) {
    Numbers gaps = new Numbers();
    for (int row = 1; row < line.size; row++) {
      double gap = line.confirmed(row) - line.confirmed(row - 1);
      if (gap > SAME_BATCH_SECONDS) {
        gaps.add(gap);
      }
    }
    return gaps.size() == 0 ? 0 : gaps.quantile(0.1);
  }

  private static Numbers underWay(FlowPassages line) {
    Numbers bytes = new Numbers();
    for (int row = 0; row < line.size; row++) {
      bytes.add((double) (line.end(row) - line.unacked[row]));
    }
    return bytes;
  }

  /** Counted while the receiver has no hole, since a hole draws an ACK for every segment. */
  private static int findSegmentsPerAck(FlowPassages line) {
    int segments = 0;
    int acks = 0;
    long holeEnd = 0;
    for (int row = 1; row < line.size; row++) {
      if (line.trace.fate(row) != Fate.DELIVERED || line.trace.send(row) != Send.FIRST) {
        holeEnd = Math.max(holeEnd, line.end(row));
      } else if (line.unacked[row] >= holeEnd) {
        segments++;
        acks += line.trace.ackTime(row) != line.trace.ackTime(row - 1) ? 1 : 0;
      }
    }
    double perAck = (double) segments / Math.max(1, acks);
    if (perAck < 1.02) {
      return acks >= FEWEST_CALM_ACKS ? 1 : 2;
    }
    // A monitor misses ACKs, and a filter may have left most of them out.
    boolean complete = line.flow.vantage() != Vantage.AIR && perAck <= MOST_SEGMENTS_PER_ACK;
    return complete ? (int) Math.max(2, Math.round(perAck)) : 2;
  }

  /** The segments of the first round trip; Linux's ten if the data ran out before a limit did. */
  private static int findInitialWindow(FlowPassages line) {
    if (line.leastDelay < FlowPassages.SHORTEST_PATH) {
      return LINUX_INITIAL_WINDOW; // The first ACKs are back before the window has left.
    }
    int count = 0;
    while (count < line.size
        && line.trace.send(count) == Send.FIRST
        && line.sent[count] - line.sent[0] < 0.8 * line.leastDelay) {
      count++;
    }
    boolean ranOut = count == 0 || line.trace.length(count - 1) < line.flow.setup().segmentBytes();
    boolean opening = line.flow.setup().handshakeRtt() != Flow.UNKNOWN;
    // Away from the sender, a slow link spreads the first window over more than a round trip.
    boolean unclear = ranOut || !opening || !line.hasSendTimes();
    return unclear ? Math.max(count, LINUX_INITIAL_WINDOW) : count;
  }

  /** The stack that the start of the flow points to. */
  public StackKind likelyStack() {
    return initialWindow > OLD_INITIAL_WINDOW ? StackKind.LINUX : plainStack();
  }

  /** The one that it may be instead: an old Linux, or a plain TCP with a large first window. */
  public StackKind otherStack() {
    return initialWindow > OLD_INITIAL_WINDOW ? plainStack() : StackKind.LINUX;
  }

  private StackKind plainStack() {
    return sack ? StackKind.SACK : StackKind.CLASSIC;
  }

  public boolean usesSack(StackKind kind) {
    return kind == StackKind.LINUX ? sack : kind == StackKind.SACK;
  }

  /**
   * The stack of one world.
   *
   * @param withEcn null is as recorded; only Linux has it
   * @param chance from 0 to 1. A few microseconds of a batch can tip a sender that watches delays
   */
  public Stack stack(StackKind kind, @Nullable Boolean withEcn, double chance) {
    if (kind != StackKind.LINUX) {
      return kind.standard();
    }
    LinuxStack.Options withSack =
        setup.timestamps() ? LinuxStack.Options.SACK_AND_TIMESTAMPS : LinuxStack.Options.SACK;
    LinuxStack.Options without =
        setup.timestamps() ? LinuxStack.Options.TIMESTAMPS : LinuxStack.Options.NONE;
    int first = Math.max(1, firstWindowBytes / setup.segmentBytes());
    int buffer =
        windowIsFixed ? Integer.MAX_VALUE / 2 : Math.max(first, ReceiverHabits.LINUX.firstBuffer());
    return new LinuxStack(
            sack ? withSack : without,
            initialWindow > OLD_INITIAL_WINDOW ? initialWindow : LINUX_INITIAL_WINDOW,
            new ReceiverHabits(
                batchNanos > 0 ? 2 : segmentsPerAck,
                first,
                buffer,
                (long) (batchNanos * (0.5 + 0.6 * chance))))
        .with(SenderHabits.PLAIN.withEcn(withEcn == null ? ecn : withEcn));
  }

  public String describe(StackKind kind) {
    String name = kind.name().toLowerCase(Locale.ROOT);
    return kind == StackKind.LINUX && !sack ? name + " without SACK" : name;
  }

  /** The connection; {@code rounding}, from 0 to 1, decides what a part of a segment counts as. */
  public Transport transport(long roundTrip, double rounding) {
    double bytes = windowIsFixed ? windowBytes : Math.max(windowBytes, TUNED_WINDOW_BYTES);
    int window =
        (int) Math.max(1, Math.min(bytes, sendBufferBytes) / setup.segmentBytes() + rounding);
    return new Transport(
        setup.segmentBytes(), setup.headerBytes(), window, segmentsPerAck > 1, roundTrip);
  }

  public boolean isUnpaced() {
    return unpaced;
  }

  /** Whether a mark was seen. */
  public boolean usesEcn() {
    return ecn;
  }

  /** For how long the receiver gathers packets before it takes them; or 0. */
  long batchNanos() {
    return batchNanos;
  }

  int initialWindow() {
    return initialWindow;
  }

  int segmentsPerAck() {
    return segmentsPerAck;
  }

  /** Negative if the capture does not tell. */
  double windowBytes() {
    return windowBytes;
  }

  /** Infinite unless it was seen to hold the flow back. */
  double sendBufferBytes() {
    return sendBufferBytes;
  }

  /** If not, the receiver is taken to enlarge its window as the sender needs. */
  boolean windowIsFixed() {
    return windowIsFixed;
  }
}
