package org.venotrace.report.html;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.venotrace.capture.PcapWriter;

/** Captures with one event each, between the client 10.0.0.1:10001 and the server 192.0.2.1:80. */
final class EventfulCaptures {
  private static final int RAW_IP = 101;
  private static final int HEADERS = 40;
  private static final long CLIENT_TO_SERVER = 0x0a000001_c0000201L;
  private static final int PORTS = 10_001 << 16 | 80;
  private static final int SYN = 0x5002_ffff;
  private static final int ACK = 0x5010_ffff;
  private static final int ACK_WITH_NO_WINDOW = 0x5010_0000;
  private static final long MILLISECOND = 1_000_000;

  private EventfulCaptures() {}

  /** Four SYNs, and no answer. */
  static Path unanswered(Path file) throws IOException {
    try (PcapWriter pcap = new PcapWriter(Files.newOutputStream(file), RAW_IP, HEADERS)) {
      for (long second : new long[] {0, 1, 3, 7}) {
        pcap.write(second * 1000 * MILLISECOND, headers(true, 0, 0, SYN, 0), HEADERS);
      }
    }
    return file;
  }

  /** 300 segments take 11 ms each. After the 200th, the client's window is closed for 1 s. */
  static Path closedWindow(Path file) throws IOException {
    try (PcapWriter pcap = new PcapWriter(Files.newOutputStream(file), RAW_IP, HEADERS)) {
      long time = 0;
      for (int end = 1001; end <= 300_001; end += 1000, time += MILLISECOND) {
        pcap.write(time, headers(false, end - 1000, 1, ACK, 1000), HEADERS + 1000);
        time += 10 * MILLISECOND;
        if (end == 200_001) {
          pcap.write(time, headers(true, 1, end, ACK_WITH_NO_WINDOW, 0), HEADERS);
          time += 1000 * MILLISECOND;
        }
        pcap.write(time, headers(true, 1, end, ACK, 0), HEADERS);
      }
    }
    return file;
  }

  private static byte[] headers(boolean fromClient, int seq, int ack, int flags, int payload) {
    byte[] bytes = new byte[HEADERS];
    ByteBuffer.wrap(bytes)
        .putInt(0x4500_0000 | (HEADERS + payload))
        .putLong(0x4006_0000)
        .putLong(fromClient ? CLIENT_TO_SERVER : Long.rotateLeft(CLIENT_TO_SERVER, 32))
        .putInt(fromClient ? PORTS : Integer.rotateLeft(PORTS, 16))
        .putInt(seq)
        .putInt(ack)
        .putInt(flags);
    return bytes;
  }
}
