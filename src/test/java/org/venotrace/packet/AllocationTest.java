package org.venotrace.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.capture.LinkType;
import org.venotrace.capture.Octets;
import org.venotrace.packet.wlan.Scenes;

class AllocationTest {
  private static final int FRAMES = 10_000;

  @TempDir Path folder;

  private long allocatedReading(int linkType, byte[] frame, int frames) throws IOException {
    Recording recording = new Recording(linkType);
    for (int i = 0; i < frames; i++) {
      recording.add(frame);
    }
    List<Path> file = List.of(recording.write(folder.resolve("file"), 128));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertEquals(frames, CaptureReader.read(file, ReadOptions.DEFAULT, segment -> {}).segments());
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  private void assertNothingForEachFrame(int linkType, byte[] frame) throws IOException {
    // The first reading loads the classes.
    allocatedReading(linkType, frame, 1);
    // By then a station's series over time has its full size.
    long some = allocatedReading(linkType, frame, FRAMES);
    long more = allocatedReading(linkType, frame, 2 * FRAMES) - some;
    assertTrue(more < FRAMES, more + " bytes");
  }

  @Test
  void readingAllocatesNothingForEachPacket() throws IOException {
    assertNothingForEachFrame(LinkType.ETHERNET, Packets.ethernet(Packets.data(1)));
    assertNothingForEachFrame(LinkType.RAW, Packets.ipv6(6, Packets.tcp(1)));
    assertNothingForEachFrame(
        LinkType.RADIOTAP,
        Octets.join("0000 0800 00000000", Scenes.plain().entries().get(0).bytes()));
  }
}
