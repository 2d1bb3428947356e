package org.venotrace.capture;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;

/**
 * The pcap file of a live capture. It grows under its own name, so that whatever ends the program
 * leaves what was recorded, and a write that fails cuts it back to its last whole packet.
 */
final class RecordingFile {
  private static final int FILE_HEADER_BYTES = 24;
  private static final int RECORD_HEADER_BYTES = 16;
  private static final int BATCH_PACKETS = 256;

  private final SeekableByteChannel file;
  private final PcapWriter writer;

  /** The sizes of the records that may still be in the writer's buffer. */
  private final int[] pending = new int[BATCH_PACKETS];

  private int pendingCount;
  private long savedBytes = FILE_HEADER_BYTES;
  private long savedPackets;

  RecordingFile(SeekableByteChannel file, int linkType, int snapLength) throws IOException {
    this.file = file;
    writer = new PcapWriter(Channels.newOutputStream(file), linkType, snapLength);
    writer.flush();
  }

  /** As {@link PcapWriter#write}. After a failure, nothing more may be written. */
  void write(long time, byte[] captured, int length) throws IOException {
    pending[pendingCount++] = RECORD_HEADER_BYTES + captured.length;
    try {
      writer.write(time, captured, length);
    } catch (IOException e) {
      throw cutBack(e);
    }
    if (pendingCount == pending.length) {
      flush();
    }
  }

  void flush() throws IOException {
    try {
      writer.flush();
    } catch (IOException e) {
      throw cutBack(e);
    }
    settle(Long.MAX_VALUE);
  }

  /** How many packets the file holds. */
  long packets() {
    return savedPackets;
  }

  private IOException cutBack(IOException failure) throws IOException {
    settle(file.size());
    file.truncate(savedBytes);
    return failure;
  }

  private void settle(long fileBytes) {
    for (int i = 0; i < pendingCount && savedBytes + pending[i] <= fileBytes; i++) {
      savedBytes += pending[i];
      savedPackets++;
    }
    pendingCount = 0;
  }
}
