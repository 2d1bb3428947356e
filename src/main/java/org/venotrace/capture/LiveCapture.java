package org.venotrace.capture;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.SeekableByteChannel;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.pcap4j.core.BpfProgram.BpfCompileMode;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapAddress;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapNetworkInterface;
import org.pcap4j.core.PcapNetworkInterface.PromiscuousMode;
import org.pcap4j.core.Pcaps;
import org.pcap4j.packet.namednumber.DataLinkType;

/** Records from an interface through pcap4j. Packets are collected from the moment it is opened. */
public final class LiveCapture implements AutoCloseable {
  /** Holds every header, also in a tunnel. */
  private static final int WIRED_SNAP_LENGTH = 256;

  private static final int BUFFER_BYTES = 32 << 20;

  /** The system hands packets over in batches, at least this often. */
  private static final Duration BATCH = Duration.ofMillis(50);

  private static final Duration POLL = Duration.ofMillis(2);

  private final PcapHandle handle;
  private final int snapLength;
  private volatile boolean stopped;

  /** Which packets the interface passes up. */
  public enum Mode {
    OWN,
    PROMISCUOUS,
    MONITOR
  }

  /** An interface that can be named in {@link #open}. */
  public record Device(String name, List<String> addresses, String description) {}

  /**
   * How a recording went.
   *
   * @param dropped packets for which the system's buffer had no room
   * @param failure what ended it early, such as an interface that went down
   */
  public record Outcome(long packets, long dropped, @Nullable String failure) {}

  private LiveCapture(String device, Mode mode, int snapLength) throws CaptureException {
    this.snapLength = snapLength;
    PcapHandle.Builder builder =
        new PcapHandle.Builder(device)
            .snaplen(snapLength)
            .bufferSize(BUFFER_BYTES)
            .timeoutMillis((int) BATCH.toMillis())
            .timestampPrecision(PcapHandle.TimestampPrecision.NANO)
            .promiscuousMode(
                mode == Mode.OWN ? PromiscuousMode.NONPROMISCUOUS : PromiscuousMode.PROMISCUOUS);
    try {
      handle = (mode == Mode.MONITOR ? builder.rfmon(true) : builder).build();
    } catch (PcapNativeException e) {
      throw new CaptureException("cannot capture on " + device + ": " + explained(e), e);
    }
    if (linkType() == LinkType.LINUX_SLL) {
      nameTheInterfaces();
    }
  }

  /** Only the second version of Linux's cooked header says which interface a packet crossed. */
  private void nameTheInterfaces() {
    try {
      handle.setDlt(DataLinkType.getInstance(LinkType.LINUX_SLL2));
    } catch (PcapNativeException | NotOpenException beforeLibpcap110) {
      // The first version does for all else.
    }
  }

  /** Without a snap length, 802.11 frames are kept whole, for their handshakes and A-MSDUs. */
  public static LiveCapture open(String device, Mode mode, @Nullable Integer snapLength)
      throws CaptureException {
    Libpcap.require("live capture");
    LiveCapture capture =
        new LiveCapture(device, mode, Objects.requireNonNullElse(snapLength, WIRED_SNAP_LENGTH));
    if (snapLength != null || !capture.isWlan()) {
      return capture;
    }
    capture.close();
    return new LiveCapture(device, mode, Libpcap.MAX_SNAP_LENGTH);
  }

  public static List<Device> devices() throws CaptureException {
    Libpcap.require("live capture");
    try {
      return Pcaps.findAllDevs().stream().map(LiveCapture::describe).toList();
    } catch (PcapNativeException e) {
      throw new CaptureException("cannot list the interfaces: " + explained(e), e);
    }
  }

  private static Device describe(PcapNetworkInterface device) {
    List<String> addresses =
        device.getAddresses().stream()
            .map(PcapAddress::getAddress)
            .filter(address -> address != null && !address.isLinkLocalAddress())
            .map(InetAddress::getHostAddress)
            .toList();
    return new Device(
        device.getName(), addresses, Objects.requireNonNullElse(device.getDescription(), ""));
  }

  /** pcap4j passes on only the text of libpcap's errors, or only their code. */
  private static String explained(PcapNativeException failure) {
    String text = String.valueOf(failure.getMessage());
    int code = Objects.requireNonNullElse(failure.getReturnCode(), 0);
    String lower = text.toLowerCase(Locale.ROOT);
    if (code == -8 || code == -11 || lower.contains("permi")) {
      return "no permission; " + Libpcap.howToGetTheRight();
    }
    if (code == -5 || lower.contains("no such device")) {
      return "there is no such interface; 'venotrace capture --list' names them";
    }
    return switch (code) {
      case -6 -> "it has no monitor mode, or must be put into it with the system's own tools";
      case -9 -> "it is down";
      default -> text;
    };
  }

  private int linkType() {
    return Libpcap.toLinkType(handle.getDlt().value());
  }

  private boolean isWlan() {
    return switch (linkType()) {
      case LinkType.IEEE802_11, LinkType.RADIOTAP, LinkType.PRISM, LinkType.AVS, LinkType.PPI ->
          true;
      default -> false;
    };
  }

  /**
   * Has the system record only what passes the filter. Returns false, with the filter only checked,
   * in monitor mode: the system cannot see into encrypted frames, and would drop the handshakes.
   */
  public boolean filter(String expression) {
    try {
      if (isWlan()) {
        handle
            .compileFilter(expression, BpfCompileMode.OPTIMIZE, PcapHandle.PCAP_NETMASK_UNKNOWN)
            .free();
        return false;
      }
      handle.setFilter(expression, BpfCompileMode.OPTIMIZE);
      return true;
    } catch (PcapNativeException | NotOpenException e) {
      throw BpfFilter.rejected(expression, e);
    }
  }

  /**
   * Writes a pcap file until the time is over, the count is reached, {@link #stop} is called or the
   * disk is full, and then releases the interface.
   *
   * @throws IOException only if not even the file's header can be written
   */
  public Outcome record(SeekableByteChannel out, Duration limit, long count) throws IOException {
    RecordingFile file = new RecordingFile(out, linkType(), snapLength);
    String failure;
    try {
      failure = copy(file, limit, count);
      file.flush();
    } catch (IOException cannotWrite) {
      failure = String.valueOf(cannotWrite.getMessage());
    }
    Outcome outcome = new Outcome(file.packets(), dropped(), failure);
    handle.close();
    return outcome;
  }

  /** Gives the interface's failure, if it had one. */
  private @Nullable String copy(RecordingFile file, Duration limit, long count) throws IOException {
    long started = System.nanoTime();
    long packets = 0;
    try {
      // A read that blocks would not return on a silent interface.
      handle.setBlockingMode(PcapHandle.BlockingMode.NONBLOCKING);
      while (packets < count && !stopped && System.nanoTime() - started < limit.toNanos()) {
        packets += copyOne(file, Instant.MAX);
      }
      // The last batch is still with the system.
      Instant end = Instant.now();
      for (long quiet = 0; packets < count && quiet < 3 * BATCH.dividedBy(POLL); ) {
        int copied = copyOne(file, end);
        packets += copied;
        quiet += 1 - copied;
      }
      return null;
    } catch (PcapNativeException | NotOpenException e) {
      return e.getMessage();
    }
  }

  /** Gives 1 if it copied a packet from before that time, or waits a little and gives 0. */
  private int copyOne(RecordingFile file, Instant before)
      throws IOException, PcapNativeException, NotOpenException {
    try {
      byte[] packet = handle.getNextRawPacketEx();
      Instant time = handle.getTimestamp().toInstant();
      if (time.isBefore(before)) {
        long nanos = Duration.between(Instant.EPOCH, time).toNanos();
        file.write(nanos, packet, handle.getOriginalLength());
        return 1;
      }
    } catch (TimeoutException nothingYet) {
      file.flush();
      LockSupport.parkNanos(POLL.toNanos());
    }
    return 0;
  }

  private long dropped() {
    try {
      return handle.getStats().getNumPacketsDropped();
    } catch (PcapNativeException | NotOpenException interfaceIsGone) {
      return 0;
    }
  }

  /** Ends the recording; may be called on any thread. */
  public void stop() {
    stopped = true;
  }

  @Override
  public void close() {
    handle.close();
  }
}
