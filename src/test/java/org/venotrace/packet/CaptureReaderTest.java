package org.venotrace.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.LinkType.ETHERNET;
import static org.venotrace.capture.LinkType.RAW;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.packet.Packets.data;
import static org.venotrace.packet.Packets.ethernet;
import static org.venotrace.packet.Packets.ipv4;
import static org.venotrace.packet.Packets.tcp;
import static org.venotrace.packet.Packets.udp;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.Samples;
import org.venotrace.capture.CaptureException;
import org.venotrace.capture.Containers;
import org.venotrace.packet.Recording.Reading;
import org.venotrace.packet.wlan.station.AirSurvey;

/** The health of a capture, and the warnings that follow from it. */
class CaptureReaderTest {
  private static final int BLUETOOTH = 187;

  @Test
  void aCleanCaptureHasNoWarning() throws IOException {
    CaptureHealth health = new Recording(RAW).add(data(1), udp(53), data(101)).read().health();
    assertEquals(
        new CaptureHealth(
            3,
            2,
            1_000_000,
            2_000_000,
            Map.of("not_tcp", 1L),
            health.files(),
            AirSurvey.NONE,
            List.of()),
        health);
  }

  @Test
  void dropsThatPacketsAndStatisticsBothReportCountOnce(@TempDir Path own) throws IOException {
    Containers order = Containers.LITTLE;
    byte[] packets = join(order.section(), order.tap(RAW));
    for (int drops : new int[] {2, 0, 3}) {
      byte[] option = join("0400 0800", order.u32(drops), "00000000");
      packets = join(packets, order.packet(0, 1, data(1), data(1).length, option));
    }
    byte[] statistics =
        join("05000000 24000000 00000000 0000000000000000 0500 0800 0400000000000000 24000000");
    Path file = Files.write(own.resolve("drops"), join(packets, statistics));
    CaptureHealth health = CaptureReader.read(List.of(file), ReadOptions.DEFAULT, segment -> {});
    assertEquals(5, health.counts().get("dropped_by_capture"));
  }

  @Test
  void anUnknownLinkTypeIsRefusedAloneAndSkippedAmongOthers() throws IOException {
    Recording recording = new Recording(BLUETOOTH).add(join("01020304"));
    String refusal = assertThrows(CaptureException.class, recording::read).getMessage();
    assertTrue(refusal.contains("has link type 187, which cannot be decoded"), refusal);
    assertEquals(
        "Skipped 1 packet of link type 187, which cannot be decoded.",
        recording.on(RAW).add(data(1)).read().warnings());
  }

  @Test
  void aShortSnapLengthIsNamed() throws IOException {
    byte[] stamped = ipv4(6, tcp(1, Segment.ACK, "0101 080a 00000007 00000008", 0));
    Recording recording = new Recording(ETHERNET).add(ethernet(stamped));
    assertTrue(recording.read(40, null).warnings().contains("cut 1 packet before the end of"));
    assertTrue(recording.read(60, null).warnings().contains("cut the TCP options of 1 packet"));
  }

  @Test
  void rareOdditiesAreOnlyCounted() throws IOException {
    Recording recording = new Recording(RAW).add(join("45"));
    for (int i = 0; i < 101; i++) {
      recording.add(data(i));
    }
    Reading reading = recording.read();
    assertEquals(1, reading.count(Count.MALFORMED));
    assertEquals("", reading.warnings());
  }

  @Test
  void aTransferOverQuicIsPointedOut() throws IOException {
    Recording recording = new Recording(RAW).add(data(1), udp(443, "40"));
    assertEquals("", recording.read().warnings());
    assertTrue(recording.add(udp(443, "40")).read().warnings().contains("probably QUIC"));
  }

  @Test
  void aStepOfTheClockIsNamedWithItsFrame() throws IOException {
    Recording recording = new Recording(RAW).pause(9_000_000).add(data(1));
    String warnings = recording.pause(-2_501_000).add(data(101)).read().warnings();
    assertTrue(warnings.contains("steps back by 2.500 s at frame 2;"), warnings);
  }

  @Test
  void aCoarseClockIsNamedButSparseTrafficIsNot() throws IOException {
    Recording coarse = new Recording(RAW);
    Recording sparse = new Recording(RAW);
    for (int i = 0; i < 20; i++) {
      coarse.pause(14_625).add(data(i)).pause(-1000).add(data(i));
      sparse.pause(14_625).add(data(i));
    }
    assertTrue(coarse.read().warnings().contains("clock ticks only every 15.6 ms"));
    assertEquals("", sparse.read().warnings());
  }

  @Test
  void capturesFromBothEndsAreNotMergedInSilence() throws IOException {
    List<Path> ends = List.of(Samples.MIXED, Samples.MIXED.resolveSibling("receiver.pcap.gz"));
    String warning = CaptureReader.read(ends, ReadOptions.DEFAULT, segment -> {}).warnings().get(0);
    assertTrue(warning.matches(".*receiver.* and .*sender.* overlap in time.*"), warning);
  }

  @Test
  void theManualExplainsEveryCount() throws IOException {
    String manual = Files.readString(Path.of("docs/formats.md"));
    for (Count count : Count.values()) {
      assertTrue(manual.contains("`" + count.key() + "`"), count.key());
    }
  }

  /** Loading a library takes longer than reading a small capture. */
  @Test
  void aGzipFileIsReadWithTheJdkAlone() throws IOException, ReflectiveOperationException {
    URL[] ours = {CaptureReader.class.getProtectionDomain().getCodeSource().getLocation()};
    AtomicLong segments = new AtomicLong();
    try (URLClassLoader loader = new URLClassLoader(ours, ClassLoader.getPlatformClassLoader())) {
      Class<?> options = loader.loadClass(ReadOptions.class.getName());
      Class<?> sink = loader.loadClass(SegmentSink.class.getName());
      Object counter =
          Proxy.newProxyInstance(
              loader, new Class<?>[] {sink}, (proxy, method, segment) -> segments.addAndGet(1));
      loader
          .loadClass(CaptureReader.class.getName())
          .getMethod("read", List.class, options, sink)
          .invoke(null, List.of(Samples.MIXED), options.getField("DEFAULT").get(null), counter);
    }
    assertTrue(segments.get() > 6_000_000 / 1448);
  }
}
