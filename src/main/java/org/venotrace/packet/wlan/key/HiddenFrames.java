package org.venotrace.packet.wlan.key;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** How many frames each obstacle kept encrypted, and on which networks. */
final class HiddenFrames {
  private static final int MAX_NAMED = 3;

  private final Map<Obstacle, Hidden> tallies = new EnumMap<>(Obstacle.class);

  private static final class Hidden {
    final Set<String> networks = new LinkedHashSet<>();
    long frames;
    boolean elsewhere;
  }

  void add(Obstacle obstacle, @Nullable String ssid) {
    Hidden tally = tallies.computeIfAbsent(obstacle, unused -> new Hidden());
    tally.frames++;
    if (ssid != null && tally.networks.size() < MAX_NAMED) {
      tally.networks.add(ssid);
    } else if (!tally.networks.contains(ssid)) {
      tally.elsewhere = true;
    }
  }

  void explain(List<String> warnings) {
    for (Map.Entry<Obstacle, Hidden> entry : tallies.entrySet()) {
      Hidden tally = entry.getValue();
      StringJoiner where = new StringJoiner(", ", " on ", tally.elsewhere ? " and elsewhere" : "");
      for (String ssid : tally.networks) {
        where.add(quoted(ssid));
      }
      warnings.add(
          tally.frames
              + (tally.frames == 1 ? " encrypted 802.11 frame" : " encrypted 802.11 frames")
              + where.setEmptyValue("")
              + " could not be read: "
              + entry.getKey().explanation);
    }
  }

  /** An SSID is any bytes that a stranger chose. */
  private static String quoted(String ssid) {
    String text = new String(ssid.getBytes(ISO_8859_1), UTF_8);
    return '"' + text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?") + '"';
  }
}
