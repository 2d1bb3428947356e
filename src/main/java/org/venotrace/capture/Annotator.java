package org.venotrace.capture;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/** Writes a capture again as pcapng, with comments that Wireshark shows on the frames. */
@SuppressWarnings("ByteBufferBackingArray") // Each block is wrapped whole.
public final class Annotator {
  private Annotator() {}

  /**
   * Frames keep their numbers. Of a single pcapng file every block is kept, with its names and
   * comments; of several files, the frames. As in the analysis, a file ends where it is damaged.
   *
   * @param captures must be {@link Captures#rereadable} if they were read before
   * @param comments by frame number
   * @param out is flushed and left open
   */
  public static void write(Captures captures, Map<Long, List<String>> comments, OutputStream out)
      throws IOException {
    OutputStream buffered = new BufferedOutputStream(out, 64 << 10);
    List<ByteSource> inputs = captures.inputs();
    if (inputs.size() != 1 || !copyBlocks(inputs.get(0), comments, buffered)) {
      PcapngWriter writer = new PcapngWriter(buffered);
      try (CaptureFiles files = new CaptureFiles(captures, null)) {
        for (Frame frame = files.next(); frame != null; frame = files.next()) {
          writer.write(frame, comments.getOrDefault(frame.number, List.of()));
        }
      }
    }
    buffered.flush();
  }

  /** False, with nothing written, unless the input is a pcapng file. */
  private static boolean copyBlocks(
      ByteSource input, Map<Long, List<String>> comments, OutputStream out) throws IOException {
    if (!input.isFile()) {
      return false;
    }
    try (CaptureFile file = new CaptureFile(input)) {
      if (!(file.records() instanceof PcapngReader blocks)) {
        return false;
      }
      Frame frame = new Frame();
      long packets = 0;
      do {
        ByteBuffer block = blocks.lastBlock();
        List<String> texts =
            blocks.lastWasPacket() ? comments.get(++packets + frame.numbersBefore) : null;
        out.write(texts == null ? unchanged(block) : commented(block, frame, texts));
      } while (nextBlock(file, blocks, frame));
      return true;
    }
  }

  private static boolean nextBlock(CaptureFile file, PcapngReader blocks, Frame frame)
      throws CaptureException {
    try {
      return blocks.nextBlock(frame);
    } catch (IOException e) {
      file.stop(e);
      return false;
    }
  }

  /** Comments make a section longer than its header may say. */
  private static byte[] unchanged(ByteBuffer block) {
    return (block.getInt(0) == PcapngReader.SECTION ? block.putLong(16, -1) : block).array();
  }

  /** A simple packet block has no room for options, and no time. */
  private static byte[] commented(ByteBuffer block, Frame frame, List<String> texts) {
    byte[] packet = block.array();
    if (block.getInt(0) == PcapngReader.SIMPLE_PACKET) {
      frame.time = 0;
      packet = PcapngWriter.packet(frame, 0, block.order());
    }
    return PcapngWriter.commented(packet, texts, block.order());
  }
}
