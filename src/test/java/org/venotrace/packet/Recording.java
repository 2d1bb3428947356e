package org.venotrace.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.venotrace.capture.Containers.LITTLE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.Tshark;
import org.venotrace.packet.Radio.Sighting;
import org.venotrace.packet.wlan.key.WlanKey;

/** Frames that a test lines up, a millisecond apart, and what the reader makes of them. */
public final class Recording {
  private final List<Entry> entries = new ArrayList<>();
  private int linkType;
  private long micros;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Entry(int linkType, long micros, byte[] bytes) {}

  /** What the tests compare of a segment. A wired one counts as a first sighting. */
  public record Seen(
      long frame,
      String endpoints,
      int sequence,
      int payload,
      Sighting sighting,
      boolean retry,
      int rateKbps,
      int signalDbm) {
    static Seen of(Segment segment) {
      Radio radio = segment.radio == null ? new Radio() : segment.radio;
      String endpoints =
          "%x:%x %d > %x:%x %d"
              .formatted(
                  segment.sourceHigh,
                  segment.sourceLow,
                  segment.sourcePort,
                  segment.destinationHigh,
                  segment.destinationLow,
                  segment.destinationPort);
      return new Seen(
          segment.frame,
          endpoints,
          segment.sequence,
          segment.payload,
          radio.sighting,
          radio.retry,
          radio.rateKbps,
          radio.signalDbm);
    }
  }

  /** All that the reader gave. */
  public record Reading(List<Seen> segments, CaptureHealth health) {
    public List<Integer> sequences(Sighting sighting) {
      return segments.stream().filter(s -> s.sighting() == sighting).map(Seen::sequence).toList();
    }

    public List<Integer> sequences() {
      return sequences(Sighting.FIRST);
    }

    public long count(Count count) {
      return health.counts().getOrDefault(count.key(), 0L);
    }

    public String warnings() {
      return String.join("\n", health.warnings());
    }
  }

  public Recording(int linkType) {
    this.linkType = linkType;
  }

  public Recording on(int nextLinkType) {
    linkType = nextLinkType;
    return this;
  }

  public Recording add(byte[]... frames) {
    for (byte[] frame : frames) {
      micros += 1000;
      entries.add(new Entry(linkType, micros, frame));
    }
    return this;
  }

  /** Moves the frames that follow. */
  public Recording pause(long microseconds) {
    micros += microseconds;
    return this;
  }

  List<Entry> entries() {
    return entries;
  }

  public Path write(Path file, int snapLength) throws IOException {
    List<Integer> taps = entries.stream().map(Entry::linkType).distinct().toList();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(LITTLE.section());
    taps.forEach(type -> out.writeBytes(LITTLE.tap(type)));
    for (Entry entry : entries) {
      int length = entry.bytes().length;
      byte[] kept = Arrays.copyOf(entry.bytes(), Math.min(snapLength, length));
      out.writeBytes(LITTLE.packet(taps.indexOf(entry.linkType()), entry.micros(), kept, length));
    }
    return Files.write(file, out.toByteArray());
  }

  public Reading read(String... keys) throws IOException {
    return read(Integer.MAX_VALUE, null, keys);
  }

  public Reading read(int snapLength, @Nullable String filter, String... keys) throws IOException {
    Path file = write(Files.createTempFile("recording", ".pcapng"), snapLength);
    try {
      List<Seen> segments = new ArrayList<>();
      ReadOptions options =
          new ReadOptions(Arrays.stream(keys).map(WlanKey::parse).toList(), filter, null);
      CaptureHealth health =
          CaptureReader.read(List.of(file), options, segment -> segments.add(Seen.of(segment)));
      return new Reading(segments, health);
    } finally {
      Files.delete(file);
    }
  }

  /** tshark's lines for the frames with TCP; see {@link Tshark#fields}. */
  public List<String> tshark(String fields, String... preferences) throws IOException {
    Path file = write(Files.createTempFile("recording", ".pcapng"), Integer.MAX_VALUE);
    try {
      return Tshark.fields(file, "tcp && !icmp && !icmpv6", fields, preferences);
    } finally {
      Files.delete(file);
    }
  }

  /** Both must find the same segments in the same frames. */
  public void assertTsharkAgrees(Reading reading, String... preferences) throws IOException {
    Map<Long, List<Seen>> byFrame =
        reading.segments().stream()
            .filter(seen -> seen.sighting() != Sighting.CONFIRMED)
            .collect(Collectors.groupingBy(Seen::frame));
    assertEquals(
        tshark("frame.number tcp.seq_raw tcp.len", preferences),
        byFrame.keySet().stream().sorted().map(frame -> line(byFrame.get(frame))).toList());
  }

  private static String line(List<Seen> inFrame) {
    return inFrame.get(0).frame()
        + " "
        + inFrame.stream().map(s -> "" + s.sequence()).collect(Collectors.joining(","))
        + " "
        + inFrame.stream().map(s -> "" + s.payload()).collect(Collectors.joining(","));
  }
}
