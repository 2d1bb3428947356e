package org.venotrace.capture;

import static org.venotrace.capture.Containers.LITTLE;
import static org.venotrace.capture.Containers.MICROSECONDS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** All that reading some files gave. */
record Contents(List<Copy> frames, List<String> faults, List<FileSpan> spans, long dropped) {
  static final long SECOND = 1_000_000_000L;

  record Copy(long number, long time, int linkType, String hex, int length) {
    static Copy of(Frame frame) {
      String hex =
          HexFormat.of().formatHex(frame.data, frame.offset, frame.offset + frame.captured);
      return new Copy(frame.number, frame.time, frame.linkType, hex, frame.length);
    }
  }

  static Contents of(Path... files) throws CaptureException {
    return of(Captures.of(List.of(files)));
  }

  static Contents of(Path folder, byte[] file) throws IOException {
    return of(Files.write(folder.resolve("file"), file));
  }

  static Contents of(Captures captures) throws CaptureException {
    try (CaptureFiles files = new CaptureFiles(captures, null)) {
      List<Copy> frames = new ArrayList<>();
      new TimeOrder(files).forEach(frame -> frames.add(Copy.of(frame)));
      return new Contents(frames, files.faults(), files.spans(), files.dropped());
    }
  }

  /** A pcap file with a record of 20 bytes at each of those seconds. */
  static byte[] pcap(int... seconds) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(LITTLE.header(MICROSECONDS, LinkType.ETHERNET));
    for (int second : seconds) {
      file.writeBytes(LITTLE.record(second, 0, Octets.be32(second), 60));
    }
    return file.toByteArray();
  }

  List<Long> times() {
    return frames.stream().map(Copy::time).toList();
  }

  List<Long> numbers() {
    return frames.stream().map(Copy::number).toList();
  }

  List<Integer> seconds() {
    return frames.stream().map(frame -> (int) (frame.time() / SECOND)).toList();
  }
}
