package org.venotrace.packet;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.Progress;
import org.venotrace.capture.TimeRange;
import org.venotrace.packet.wlan.key.WlanKey;

/**
 * How to read a capture.
 *
 * @param keys for encrypted 802.11 frames
 * @param filter a BPF expression; frames that it rejects keep their numbers
 * @param progress hears how many bytes have been read
 * @param range the stretch to report on; all is read, for what it tells of that stretch
 */
public record ReadOptions(
    List<WlanKey> keys, @Nullable String filter, @Nullable Progress progress, TimeRange range) {
  public static final ReadOptions DEFAULT = new ReadOptions(List.of(), null, null);

  public ReadOptions {
    keys = List.copyOf(keys);
  }

  /** For the whole capture. */
  public ReadOptions(List<WlanKey> keys, @Nullable String filter, @Nullable Progress progress) {
    this(keys, filter, progress, TimeRange.ALL);
  }
}
