package org.venotrace.capture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingFileTest {
  private static final int PACKET_BYTES = 984;

  @TempDir Path folder;

  /** Each record takes 1,000 bytes, after a header of 24. */
  @ParameterizedTest
  @CsvSource({"24,0", "1023,0", "1024,1", "70500,70", "256024,256", "300000,299"})
  void aFullDiskLeavesTheWholePacketsThatFit(int room, int packets) throws IOException {
    Path path = folder.resolve("live.pcap");
    try (SeekableByteChannel disk = new SmallDisk(path, room)) {
      RecordingFile file = new RecordingFile(disk, LinkType.RAW, PACKET_BYTES);
      assertThrows(
          IOException.class,
          () -> {
            for (int i = 0; i < 1000; i++) {
              file.write(i, new byte[PACKET_BYTES], PACKET_BYTES);
            }
          });
      assertEquals(packets, file.packets());
    }
    assertEquals(24 + 1000L * packets, Files.size(path));
  }

  /** Takes as much of a write as fits, as a disk does, and then fails. */
  private record SmallDisk(SeekableByteChannel file, int room) implements SeekableByteChannel {
    SmallDisk(Path path, int room) throws IOException {
      this(Files.newByteChannel(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE), room);
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
      int fits = (int) Math.min(bytes.remaining(), room - size());
      if (fits == 0) {
        throw new IOException("No space left on device");
      }
      int written = file.write(bytes.slice().limit(fits));
      bytes.position(bytes.position() + written);
      return written;
    }

    @Override
    public int read(ByteBuffer bytes) throws IOException {
      return file.read(bytes);
    }

    @Override
    public long position() throws IOException {
      return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
      return file.position(position);
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) throws IOException {
      return file.truncate(size);
    }

    @Override
    public boolean isOpen() {
      return file.isOpen();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
