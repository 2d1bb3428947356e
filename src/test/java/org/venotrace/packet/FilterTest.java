package org.venotrace.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.venotrace.capture.LinkType.ETHERNET;
import static org.venotrace.capture.LinkType.LINUX_SLL;
import static org.venotrace.capture.LinkType.RAW;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.packet.Packets.data;
import static org.venotrace.packet.Packets.ethernet;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.venotrace.capture.CaptureException;
import org.venotrace.capture.Libpcap;
import org.venotrace.capture.LinkType;
import org.venotrace.packet.Recording.Reading;
import org.venotrace.packet.Recording.Seen;
import org.venotrace.packet.wlan.Scenes;

class FilterTest {
  private static final int WHOLE = Integer.MAX_VALUE;

  @BeforeEach
  void needsLibpcap() {
    try {
      Libpcap.require("this test");
    } catch (CaptureException e) {
      abort(e.getMessage());
    }
  }

  @Test
  void takesALoopbackHeaderOfAnySystem() throws IOException {
    Reading reading =
        new Recording(LinkType.NULL)
            .add(join("00000002", data(1)), join("1e000000", Packets.ipv6(6, Packets.tcp(2))))
            .add(join("02000000", Packets.udp(5001, "00")))
            .read(WHOLE, "tcp port 5001");
    assertEquals(List.of(1, 2), reading.sequences());
    assertEquals(1, reading.count(Count.FILTERED_OUT));
  }

  @Test
  void isCompiledForEachLinkTypeAndLeavesFramesTheirNumbers() throws IOException {
    String cooked = "0004 0001 0006 0200000000010000 0800";
    Reading reading =
        new Recording(ETHERNET)
            .add(ethernet(data(1)), ethernet(data(2)), join())
            .on(RAW)
            .add(data(3), data(4))
            .on(LINUX_SLL)
            .add(join(cooked, data(5)), join(cooked, data(6)))
            .read(WHOLE, "tcp port 5001 and tcp[7] & 1 == 0");
    assertEquals(List.of(2L, 5L, 7L), reading.segments().stream().map(Seen::frame).toList());
    assertEquals(4, reading.count(Count.FILTERED_OUT));
  }

  @Test
  void seesEachPacketOfAWlanFrameByItself() throws IOException {
    assertEquals(
        List.of(1000, 2000, 3000, 4000, 5000, 6000, 7000, 9000, 10_000, 11_000, 12_000),
        Scenes.plain().read(WHOLE, "tcp and tcp[4:4] != 8000").sequences());
  }

  @Test
  void seesDecryptedPacketsAndHidesNoHandshake() throws IOException {
    assertEquals(
        List.of(7000, 14_000),
        Scenes.encrypted().read(WHOLE, "tcp[4:4] % 7000 == 0", Scenes.PMK).sequences());
  }

  @Test
  void aFilterThatLeavesNothingIsPointedOut() throws IOException {
    String warnings = new Recording(RAW).add(data(1)).read(WHOLE, "port 1").warnings();
    assertTrue(warnings.startsWith("The filter rejected 1 packet and left no TCP."), warnings);
  }

  @Test
  void aDisplayFilterIsRefusedWithAdvice() {
    Recording recording = new Recording(RAW).add(data(1));
    String message =
        assertThrows(IllegalArgumentException.class, () -> recording.read(WHOLE, "tcp.port == 80"))
            .getMessage();
    assertTrue(message.matches(".*syntax error.*not as a Wireshark display filter"), message);
  }
}
