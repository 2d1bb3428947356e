package org.venotrace.replay.files;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.LinkType;
import org.venotrace.capture.PcapWriter;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Tally;
import org.venotrace.flow.Flow;
import org.venotrace.replay.run.Tap;
import org.venotrace.sim.Application;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Transport;

/** Writes a run as a capture of headers, taken at the sender, with the flow's own addresses. */
public final class RunCapture implements Tap {
  private static final int SNAP_LENGTH = 100;
  private static final int MOST_OPTION_BYTES = 40;
  private static final int TIMESTAMP_BYTES = 12;
  private static final int LARGEST_FIELD = 0xffff;
  private static final int LARGEST_SCALE = 14;

  // Options, with the no-operation bytes that align them, their kind and their length.
  private static final short MSS = 0x0204;
  private static final int WINDOW_SCALE = 0x01030300;
  private static final int SACK_PERMITTED = 0x01010402;
  private static final int SACK = 0x01010500;
  private static final int TIMESTAMPS = 0x0101080a;

  private final PcapWriter pcap;
  private final Headers fromSender;
  private final Headers fromReceiver;
  private final boolean sack;
  private final boolean timestamps;
  private final long[] drops = new long[Cause.values().length];

  private @Nullable Application application;
  private int segmentBytes;
  private int scale;
  private long lastAckAt;

  public RunCapture(Flow flow, boolean sack, OutputStream out) throws IOException {
    pcap = new PcapWriter(out, LinkType.RAW, SNAP_LENGTH);
    fromSender = new Headers(flow.source(), flow.destination());
    fromReceiver = new Headers(flow.destination(), flow.source());
    this.sack = sack;
    timestamps = flow.setup().timestamps();
  }

  /** Writes out what is buffered, and returns the drops of the run by their true cause. */
  public Tally finish() throws IOException {
    pcap.flush();
    return new Tally(
        drops[Cause.CONGESTIVE.ordinal()],
        drops[Cause.RANDOM.ordinal()],
        drops[Cause.POLICED.ordinal()],
        drops[Cause.UNKNOWN.ordinal()]);
  }

  @Override
  public void onOpen(Transport transport, Application demand, long start) {
    application = demand;
    segmentBytes = transport.segmentBytes();
    long window = (long) transport.maxWindow() * segmentBytes;
    while (window >> scale >= LARGEST_FIELD && scale < LARGEST_SCALE) {
      scale++;
    }
    long opened = start - transport.handshakeRtt();
    int first = (int) Math.min(LARGEST_FIELD, window);
    write(opened, fromReceiver.of(Headers.SYN, 0, 0, first, offers(opened, -MILLISECOND), 0), 0);
    int synAck = Headers.SYN | Headers.ACK;
    write(opened, fromSender.of(synAck, 0, 1, LARGEST_FIELD, offers(opened, opened), 0), 0);
    write(start, fromReceiver.of(Headers.ACK, 1, 1, scaled(first), stamps(start, opened), 0), 0);
    lastAckAt = start;
  }

  @Override
  public void onData(Packet segment, long time) {
    int payload = byteOf(segment.seq + 1) - byteOf(segment.seq);
    int flags = Headers.ACK | (segment.push ? Headers.PUSH : 0);
    ByteBuffer options = stamps(time, lastAckAt);
    write(
        time,
        fromSender.of(flags, byteOf(segment.seq), 1, LARGEST_FIELD, options, payload),
        payload);
  }

  @Override
  public void onAck(Packet ack, long time) {
    lastAckAt = time;
    ByteBuffer options = stamps(time, ack.timestamp);
    if (sack) {
      addSack(options, ack);
    }
    int window = scaled((long) ack.window * segmentBytes);
    write(time, fromReceiver.of(Headers.ACK, 1, byteOf(ack.seq), window, options, 0), 0);
  }

  @Override
  public void onDrop(Packet segment, Cause cause) {
    drops[cause.ordinal()]++;
  }

  /** RFC 2883: a segment that came twice is named first. */
  private void addSack(ByteBuffer options, Packet ack) {
    long[] edges = ack.sack == null ? new long[0] : ack.sack;
    int wanted = edges.length / 2 + (ack.duplicate >= 0 ? 1 : 0);
    int blocks = Math.min(wanted, (options.remaining() - Integer.BYTES) / Long.BYTES);
    if (blocks == 0) {
      return;
    }
    options.putInt(SACK | (2 + Long.BYTES * blocks));
    if (ack.duplicate >= 0) {
      options.putInt(byteOf(ack.duplicate)).putInt(byteOf(ack.duplicate + 1));
      blocks--;
    }
    for (int i = 0; i < 2 * blocks; i++) {
      options.putInt(byteOf(edges[i]));
    }
  }

  private ByteBuffer offers(long time, long echo) {
    int mss = Math.min(LARGEST_FIELD, segmentBytes + (timestamps ? TIMESTAMP_BYTES : 0));
    ByteBuffer options =
        stamps(time, echo).putShort(MSS).putShort((short) mss).putInt(WINDOW_SCALE | scale);
    return sack ? options.putInt(SACK_PERMITTED) : options;
  }

  /** Both ends count milliseconds from 1, since an echo of 0 means "none". */
  private ByteBuffer stamps(long time, long echo) {
    ByteBuffer options = ByteBuffer.allocate(MOST_OPTION_BYTES);
    if (timestamps) {
      options.putInt(TIMESTAMPS);
      options.putInt((int) (time / MILLISECOND + 1)).putInt((int) (echo / MILLISECOND + 1));
    }
    return options;
  }

  private int scaled(long windowBytes) {
    return (int) Math.min(LARGEST_FIELD, (windowBytes + (1L << scale) - 1) >> scale);
  }

  private int byteOf(long segment) {
    return (int) (1 + Objects.requireNonNull(application).bytesBefore(segment));
  }

  private void write(long time, byte[] headers, int payload) {
    try {
      pcap.write(time, headers, headers.length + payload);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
