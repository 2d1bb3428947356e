package org.venotrace.packet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.BpfFilter;
import org.venotrace.capture.CaptureException;
import org.venotrace.capture.CaptureFiles;
import org.venotrace.capture.Captures;
import org.venotrace.capture.Clock;
import org.venotrace.capture.Libpcap;
import org.venotrace.capture.TimeOrder;

/** Reads a capture into a sink, in one pass. */
public final class CaptureReader {
  private CaptureReader() {}

  /** Reads the files as one capture. The path {@code -} is standard input. */
  public static CaptureHealth read(List<Path> paths, ReadOptions options, SegmentSink sink)
      throws CaptureException {
    return read(Captures.of(paths), options, sink);
  }

  /**
   * Reads the capture.
   *
   * @throws CaptureException if nothing in it can be used; damage further on is a warning
   */
  public static CaptureHealth read(Captures captures, ReadOptions options, SegmentSink sink)
      throws CaptureException {
    try (BpfFilter filter = compile(options.filter());
        CaptureFiles files = new CaptureFiles(captures, options.progress())) {
      Decoder decoder = new Decoder(options, filter, sink);
      Clock clock = new Clock();
      new TimeOrder(files).forEach(frame -> decoder.decode(frame, clock.timeOf(frame)));
      return health(files, clock, decoder);
    }
  }

  private static @Nullable BpfFilter compile(@Nullable String filter) throws CaptureException {
    if (filter == null || filter.isBlank()) {
      return null;
    }
    // Before BpfFilter is linked, which fails without pcap4j.
    Libpcap.require("a filter");
    return new BpfFilter(filter);
  }

  private static CaptureHealth health(CaptureFiles files, Clock clock, Decoder decoder)
      throws CaptureException {
    List<String> encryption = new ArrayList<>();
    decoder.finish(encryption);
    Counts counts = decoder.counts();
    if (files.frames() > 0 && counts.get(Count.UNKNOWN_LINK_TYPE) == files.frames()) {
      throw new CaptureException(
          files.spans().get(0).name()
              + " has "
              + Warnings.linkTypes(decoder.unknownLinks())
              + ", which cannot be decoded; capture on an Ethernet, Wi-Fi or IP interface");
    }
    counts.add(Count.CLOCK_STEPS, clock.steps());
    counts.add(Count.OUT_OF_TIME_ORDER, clock.disordered());
    counts.add(Count.DROPPED_BY_CAPTURE, files.dropped());
    counts.add(Count.DAMAGED_FILES, files.faults().size());
    Warnings warnings = new Warnings(counts, decoder.segments());
    warnings.ofFiles(files.faults());
    warnings.ofOverlap(files.overlapping());
    warnings.ofClock(clock);
    warnings.ofFrames(decoder.unknownLinks());
    warnings.ofOtherProtocols(decoder.others());
    warnings.add(encryption);
    return new CaptureHealth(
        files.frames(),
        decoder.segments(),
        clock.start(),
        clock.now(),
        counts.toMap(),
        files.spans(),
        decoder.survey(clock.now()),
        warnings.toList());
  }
}
