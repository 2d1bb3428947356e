package org.venotrace.analysis.view;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.capture.CaptureException;
import org.venotrace.capture.CaptureFiles;
import org.venotrace.capture.Captures;
import org.venotrace.capture.Frame;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.Radio;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.Segment;

/** Reads each file once, looks for the packets of the smaller ones in it, and samples its own. */
final class OverlapSearch {
  private static final int MOST_FOR_A_FILE = 4096;
  private static final int LEAST_FOR_A_FILE = 64;
  private static final int ROOM = 1 << 17;
  private static final int FILTER_BITS = 23;

  /** Ends the reading of a file early. */
  private static final class Enough extends RuntimeException {
    Enough() {
      super(null, null, false, false);
    }
  }

  final List<FileSketch> files = new ArrayList<>();

  /** Of each two files that were taken at different places. */
  final List<SharedPackets> overlaps = new ArrayList<>();

  /** Spares most packets the look-ups. */
  private final BitSet sampled = new BitSet(1 << FILTER_BITS);

  /** With {@code startsOnly}, it reads only the first packets of each. */
  OverlapSearch(List<Captures> each, ReadOptions options, boolean startsOnly) {
    int room = Math.max(LEAST_FOR_A_FILE, Math.min(MOST_FOR_A_FILE, ROOM / each.size()));
    for (Captures file : each) {
      FileSketch sketch = new FileSketch(file, startOf(file), room);
      Map<FileSketch, SharedPackets> shared = new LinkedHashMap<>();
      try {
        CaptureReader.read(file, options, segment -> take(segment, sketch, shared, startsOnly));
      } catch (Enough | CaptureException stopped) {
        // The analysis itself reports a file that cannot be read.
      }
      shared.values().stream().filter(SharedPackets::areTwoViews).forEach(overlaps::add);
      sketch.forEachKey(key -> sampled.set(place(key)));
      files.add(sketch);
    }
  }

  private static long startOf(Captures file) {
    try (CaptureFiles frames = new CaptureFiles(file, null)) {
      Frame first = frames.next();
      return first == null ? 0 : first.time;
    } catch (CaptureException reportedLater) {
      return 0;
    }
  }

  private void take(
      Segment segment,
      FileSketch sketch,
      Map<FileSketch, SharedPackets> shared,
      boolean startOnly) {
    Radio radio = segment.radio;
    if (radio != null && radio.sighting != Radio.Sighting.FIRST) {
      return;
    }
    sketch.air |= radio != null;
    take(FileSketch.keyByNumbers(segment), segment, sketch, shared);
    take(FileSketch.keyByTimestamps(segment), segment, sketch, shared);
    if (startOnly && sketch.hasAllFirst()) {
      throw new Enough();
    }
  }

  private void take(
      long key, Segment segment, FileSketch sketch, Map<FileSketch, SharedPackets> shared) {
    if (key == 0) {
      return;
    }
    sketch.add(key, segment);
    if (!sampled.get(place(key))) {
      return;
    }
    for (FileSketch earlier : files) {
      FileSketch.Packet there = earlier.find(key);
      if (there != null) {
        shared
            .computeIfAbsent(earlier, same -> new SharedPackets(earlier, sketch))
            .add(key, there, FileSketch.Packet.of(segment, sketch.start));
      }
    }
  }

  private static int place(long key) {
    return (int) (key >>> 16) & ((1 << FILTER_BITS) - 1);
  }
}
