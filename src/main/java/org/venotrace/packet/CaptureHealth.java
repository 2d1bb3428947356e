package org.venotrace.packet;

import java.util.List;
import java.util.Map;
import org.venotrace.capture.FileSpan;
import org.venotrace.packet.wlan.station.AirSurvey;

/**
 * What a capture held, and what of it could not be used.
 *
 * @param frames all frames read
 * @param segments TCP segments among them, 802.11 retries left out
 * @param startEpochNanos when time 0 was, since 1970; 0 if there is no frame
 * @param durationNanos the time of the last frame
 * @param counts every other count that is not 0, in a fixed order and under a name in snake case
 * @param files the files in time order
 * @param air the stations in 802.11 frames
 * @param warnings whole sentences on what weakens the answer
 */
public record CaptureHealth(
    long frames,
    long segments,
    long startEpochNanos,
    long durationNanos,
    Map<String, Long> counts,
    List<FileSpan> files,
    AirSurvey air,
    List<String> warnings) {
  /** With the stations that another capture saw. */
  public CaptureHealth withAir(AirSurvey other) {
    return new CaptureHealth(
        frames, segments, startEpochNanos, durationNanos, counts, files, other, warnings);
  }
}
