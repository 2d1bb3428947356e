package org.venotrace.packet.wlan;

import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Count;
import org.venotrace.packet.Counts;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.Layer;
import org.venotrace.packet.wlan.frame.MacHeader;

/** Follows networks and handshakes, decrypts what the keys fit, and knows why the rest is not. */
final class Decryption {
  /** Of networks, and of stations; the one unheard for longest is forgotten. */
  private static final int MAX_KNOWN = 4096;

  private static final int EXTENDED_IV = 0x20;

  private final List<WlanKey> keys;
  private final Counts counts;
  private final Map<Long, Network> networks = recentlyUsed();
  private final Map<Pair, Association> associations = recentlyUsed();
  private final HiddenFrames hidden = new HiddenFrames();
  private Ccmp.@Nullable Workspace workspace;

  private record Pair(long lesser, long greater) {}

  private record Network(String ssid, @Nullable Obstacle suites) {}

  Decryption(List<WlanKey> keys, Counts counts) {
    this.keys = keys;
    this.counts = counts;
  }

  private static <K, V> Map<K, V> recentlyUsed() {
    return new LinkedHashMap<>(16, 0.75f, true) {
      @Override
      protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return size() > MAX_KNOWN;
      }
    };
  }

  /** Learns a network's name and security from a beacon, a probe response or a request to join. */
  void management(Cursor in, int control) {
    int fixedFields =
        switch (MacHeader.subtype(control)) {
          case 0 -> 4;
          case 2 -> 10;
          case 5, 8 -> 12;
          default -> -1;
        };
    if (fixedFields < 0 || !in.has(MacHeader.SHORTEST) || networks.get(in.u48(16)) != null) {
      return;
    }
    int elements = MacHeader.SHORTEST + ((control & MacHeader.ORDER) == 0 ? 0 : 4) + fixedFields;
    String ssid = Elements.ssid(in, elements);
    if (ssid != null) {
      networks.put(in.u48(16), new Network(ssid, Elements.obstacle(in, elements)));
    }
  }

  /** Reads the EAPOL frame at the cursor. */
  void handshake(MacHeader header, Cursor in) {
    Association association = association(header);
    if (!association.read(in)) {
      return;
    }
    Network network = network(header);
    List<byte[]> masterKeys = new ArrayList<>();
    for (WlanKey key : keys) {
      if (association.suite == null || (association.suite.yieldsToPmk() && key.isPmk())) {
        masterKeys.addAll(key.masterKeys(network == null ? null : network.ssid()));
      }
    }
    try {
      association.derive(masterKeys);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java lacks AES or HMAC", e);
    }
  }

  /** Points the cursor at the plaintext of a protected frame's body, or says why not. */
  Layer open(MacHeader header, Cursor in) {
    // A card that decrypts for itself leaves the flag set, and may leave the cipher's header.
    int llc = header.aggregate ? 14 : 0;
    for (int skipped = 0; skipped <= Ccmp.HEADER; skipped += 4) {
      if (in.startsWithSnap(skipped + llc)) {
        return in.pass(skipped, Layer.LLC);
      }
    }
    if ((header.receiver & MacHeader.GROUP) != 0) {
      return Layer.OTHER;
    }
    Association association = association(header);
    if (association.hasKey() && decrypt(association, header, in)) {
      counts.add(Count.WLAN_DECRYPTED);
      return Layer.LLC;
    }
    Network network = network(header);
    hidden.add(obstacle(association, network, in), network == null ? null : network.ssid());
    return counts.end(Count.WLAN_NOT_DECRYPTED);
  }

  private boolean decrypt(Association association, MacHeader header, Cursor in) {
    if (workspace == null) {
      workspace = new Ccmp.Workspace();
    }
    try {
      return association.decrypt(header, in, workspace);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES failed", e);
    }
  }

  private Obstacle obstacle(Association association, @Nullable Network network, Cursor body) {
    if (!body.has(Math.min(body.length, Ccmp.HEADER + 18))) {
      return Obstacle.BODY_CUT;
    }
    if (association.hasKey()) {
      return Obstacle.STALE_KEY;
    }
    Obstacle suite = association.suite;
    if (suite == null && !association.sawHandshake()) {
      Obstacle cipher = cipherOf(body);
      // Not every TKIP frame can be told from CCMP, while one corrupt frame may look like WEP.
      association.suite = cipher == Obstacle.TKIP ? cipher : null;
      suite = cipher == null && network != null ? network.suites() : cipher;
    }
    if (suite != null && !(suite.yieldsToPmk() && hasPmk())) {
      return suite;
    }
    if (keys.isEmpty()) {
      return Obstacle.NO_KEY;
    }
    return association.failure == null ? Obstacle.NO_HANDSHAKE : association.failure;
  }

  private boolean hasPmk() {
    return keys.stream().anyMatch(WlanKey::isPmk);
  }

  /** The cipher's header shows WEP by a missing flag, and TKIP by a byte made from its first. */
  private static @Nullable Obstacle cipherOf(Cursor body) {
    if (!body.has(4)) {
      return null;
    }
    if ((body.u8(3) & EXTENDED_IV) == 0) {
      return Obstacle.WEP;
    }
    return body.u8(2) != 0 && body.u8(1) == ((body.u8(0) | 0x20) & 0x7f) ? Obstacle.TKIP : null;
  }

  private Association association(MacHeader header) {
    Pair pair =
        new Pair(
            Math.min(header.transmitter, header.receiver),
            Math.max(header.transmitter, header.receiver));
    return associations.computeIfAbsent(pair, p -> new Association(p.lesser(), p.greater()));
  }

  private @Nullable Network network(MacHeader header) {
    Network network = networks.get(header.transmitter);
    return network != null ? network : networks.get(header.receiver);
  }

  void explain(List<String> warnings) {
    hidden.explain(warnings);
  }
}
