package org.venotrace.capture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.venotrace.capture.Containers.BIG;
import static org.venotrace.capture.Containers.LITTLE;
import static org.venotrace.capture.Containers.MICROSECONDS;
import static org.venotrace.capture.Containers.NANOSECONDS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Frames that are passed on in runs are those that reading one at a time gives. */
class FrameRunsTest {
  private static final int NAME_RESOLUTION = 4;
  private static final int CUSTOM = 0xbad;

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void alsoInOverlappingAndDamagedFiles(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Path> paths = new ArrayList<>();
    try {
      for (int i = random.nextInt(2); i < 2; i++) {
        paths.add(Files.write(Files.createTempFile("runs", ".pcap"), anyFile(random)));
      }
      Contents inRuns = Contents.of(Captures.of(paths));
      inRuns.frames().sort(Comparator.comparingLong(Contents.Copy::number));
      assertEquals(oneAtATime(paths), inRuns);
    } finally {
      for (Path path : paths) {
        Files.delete(path);
      }
    }
  }

  private static Contents oneAtATime(List<Path> paths) throws CaptureException {
    try (CaptureFiles files = new CaptureFiles(Captures.of(paths), null)) {
      List<Contents.Copy> frames = new ArrayList<>();
      for (Frame frame = files.next(); frame != null; frame = files.next()) {
        frames.add(Contents.Copy.of(frame));
      }
      return new Contents(frames, files.faults(), files.spans(), files.dropped());
    }
  }

  /** One in ten is longer than the reader's window. The first records are never damaged. */
  private static byte[] anyFile(Random random) {
    Containers order = random.nextBoolean() ? LITTLE : BIG;
    boolean classic = random.nextBoolean();
    int largest = random.nextInt(10) == 0 ? 9000 : 12;
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(
        classic
            ? order.header(random.nextBoolean() ? MICROSECONDS : NANOSECONDS, LinkType.ETHERNET)
            : Octets.join(order.section(), order.tap(LinkType.ETHERNET)));
    int intact = 0;
    for (int i = 0, taps = 1; i < 60; i++) {
      byte[] frame = new byte[random.nextInt(largest)];
      random.nextBytes(frame);
      int second = 1 + i / 8;
      int fraction = random.nextInt(1_000_000);
      int length = random.nextInt(20);
      file.writeBytes(
          classic
              ? order.record(second, fraction, frame, length)
              : order.packet(random.nextInt(taps), second * 1_000_000L + fraction, frame, length));
      intact = i == 0 ? file.size() : intact;
      int other = classic ? -1 : random.nextInt(80);
      if (other == 0) {
        file.writeBytes(order.tap(LinkType.ETHERNET));
        taps++;
      } else if (other == 1 || other == 2) {
        file.writeBytes(order.block(other == 1 ? NAME_RESOLUTION : CUSTOM, new byte[32]));
      }
    }
    byte[] bytes = file.toByteArray();
    for (int flips = random.nextInt(3); flips > 0; flips--) {
      bytes[intact + random.nextInt(bytes.length - intact)] ^= (byte) (1 << random.nextInt(8));
    }
    return bytes;
  }
}
