package org.venotrace.packet.wlan.key;

import java.security.GeneralSecurityException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Count;
import org.venotrace.packet.Counts;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.Layer;
import org.venotrace.packet.wlan.cipher.CipherSuite;
import org.venotrace.packet.wlan.cipher.FrameCipher;
import org.venotrace.packet.wlan.cipher.Workspace;
import org.venotrace.packet.wlan.frame.MacHeader;
import org.venotrace.packet.wlan.frame.ManagementFrame;
import org.venotrace.packet.wlan.frame.Subframes;

/** Follows networks and handshakes, decrypts what the keys fit, and knows why the rest is not. */
public final class Decryption {
  /** Of networks, and of stations; the one unheard for longest is forgotten. */
  private static final int MAX_KNOWN = 4096;

  private static final int EXTENDED_IV = 0x20;
  private static final int FAST_TRANSITION_ALGORITHM = 2;

  /** For a handshake that does not say. */
  private static final Security USUAL = new Security(CipherSuite.CCMP, 2);

  private final KeyRing keys;
  private final Counts counts;
  private final Map<Long, Network> networks = recentlyUsed();
  private final Map<Pair, Association> associations = recentlyUsed();
  private final HiddenFrames hidden = new HiddenFrames();
  private @Nullable Workspace workspace;

  private record Pair(long lesser, long greater) {}

  private record Network(String ssid, @Nullable Security security) {}

  public Decryption(List<WlanKey> keys, Counts counts) {
    this.keys = new KeyRing(keys);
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

  /** Learns a network's name and security, a station's choice, and the key of a fast roam. */
  public void management(ManagementFrame frame, Cursor in) {
    boolean roaming =
        frame.subtype == ManagementFrame.AUTHENTICATION
            && in.has(frame.body + 2)
            && in.u16Le(frame.body) == FAST_TRANSITION_ALGORITHM;
    int elements = roaming ? frame.body + 6 : frame.elements();
    if (elements < 0) {
      return;
    }
    if (networks.get(frame.bssid) == null) {
      String ssid = Elements.ssid(in, elements);
      if (ssid != null) {
        networks.put(frame.bssid, new Network(ssid, Security.read(in, elements)));
      }
    }
    boolean offer =
        frame.subtype == ManagementFrame.BEACON || frame.subtype == ManagementFrame.PROBE_RESPONSE;
    Security security = offer ? null : Security.read(in, elements);
    if (security == null) {
      return;
    }
    Association association = association(frame.bssid, frame.station);
    if (!frame.fromAccessPoint || association.security == null) {
      association.security = security;
    }
    try {
      transition(association, frame, in, elements);
    } catch (GeneralSecurityException e) {
      throw lacking(e);
    }
  }

  private void transition(Association association, ManagementFrame frame, Cursor in, int elements)
      throws GeneralSecurityException {
    Security security = association.security;
    if (security == null || security.cipher() == null || !security.isFastTransition()) {
      return;
    }
    List<MasterKey> masters = keys.masterKeys(ssid(frame.bssid, frame.station), security);
    for (MasterKey master : masters) {
      KeyDerivation method = KeyDerivation.of(0, master.bytes).get(0);
      FastTransition roam = FastTransition.read(in, elements, method);
      if (roam == null || !roam.hasNonces()) {
        continue;
      }
      byte[] key =
          roam.transientKey(master, roam.nonces, frame.bssid, frame.station, security.cipher());
      if (key != null) {
        association.install(security.cipher().with(method.temporalKey(key)));
        return;
      }
      association.failure = keys.misfit(masters, security);
    }
  }

  /** Reads the EAPOL frame at the cursor. */
  public void handshake(MacHeader header, Cursor in) {
    Association association = association(header.transmitter, header.receiver);
    KeyExchange.News news = association.handshake.read(header, in);
    if (news == KeyExchange.News.CUT) {
      association.failure = Obstacle.HANDSHAKE_CUT;
    } else if (news == KeyExchange.News.SOMETHING_TO_TRY) {
      Security chosen = association.handshake.security();
      association.security = chosen != null ? chosen : association.security;
      try {
        derive(association, ssid(header.transmitter, header.receiver));
      } catch (GeneralSecurityException e) {
        throw lacking(e);
      }
    }
  }

  private void derive(Association association, @Nullable String ssid)
      throws GeneralSecurityException {
    Security security = association.security != null ? association.security : USUAL;
    CipherSuite cipher = security.cipher();
    if (cipher == null || cipher == CipherSuite.WEP) {
      return;
    }
    List<MasterKey> masters = keys.masterKeys(ssid, security);
    for (MasterKey master : masters) {
      byte[] key = association.handshake.temporalKey(master, cipher, security.isFastTransition());
      if (key != null) {
        association.install(cipher.with(key));
        return;
      }
    }
    if (association.handshake.isOneExchange()) {
      association.failure = keys.misfit(masters, security);
    }
  }

  /** Points the cursor at the plaintext of a protected frame's body, or says why not. */
  public Layer open(MacHeader header, Cursor in) {
    // A card that decrypts for itself leaves the flag set, and may leave the cipher's header.
    int llc = header.aggregate ? Subframes.HEADER : 0;
    for (int skipped = 0; skipped <= FrameCipher.HEADER; skipped += 4) {
      if (in.startsWithSnap(skipped + llc)) {
        return in.pass(skipped, Layer.LLC);
      }
    }
    if (header.isToGroup()) {
      return Layer.OTHER;
    }
    Association association = association(header.transmitter, header.receiver);
    if (!keys.isEmpty() && decrypt(association, header, in)) {
      counts.add(Count.WLAN_DECRYPTED);
      return Layer.LLC;
    }
    Network network = network(header.transmitter, header.receiver);
    hidden.add(obstacle(association, network, in), network == null ? null : network.ssid());
    return counts.end(Count.WLAN_NOT_DECRYPTED);
  }

  private boolean decrypt(Association association, MacHeader header, Cursor in) {
    if (workspace == null) {
      workspace = new Workspace();
    }
    try {
      if (association.decrypt(header, in, workspace)) {
        return true;
      }
      FrameCipher given = keys.tryOn(header, in, workspace);
      if (given != null) {
        association.install(given);
      }
      return given != null;
    } catch (GeneralSecurityException e) {
      throw lacking(e);
    }
  }

  private static IllegalStateException lacking(GeneralSecurityException e) {
    return new IllegalStateException("this Java lacks a cipher or a hash that Wi-Fi uses", e);
  }

  private Obstacle obstacle(Association association, @Nullable Network network, Cursor body) {
    if (!body.has(Math.min(body.length, FrameCipher.HEADER + Subframes.HEADER + 4))) {
      return Obstacle.BODY_CUT;
    }
    if (association.hasKey() && association.failure == null) {
      return Obstacle.STALE_KEY;
    }
    Security security =
        association.security == null && network != null ? network.security() : association.security;
    // The cipher's header shows WEP by a missing flag.
    if (security == null && body.has(4) && (body.u8(3) & EXTENDED_IV) == 0) {
      return keys.has(WlanKey.Kind.WEP) ? Obstacle.WRONG_WEP_KEY : Obstacle.WEP;
    }
    return keys.obstacle(security, association.failure);
  }

  private Association association(long one, long other) {
    Pair pair = new Pair(Math.min(one, other), Math.max(one, other));
    return associations.computeIfAbsent(pair, unused -> new Association());
  }

  private @Nullable Network network(long one, long other) {
    Network network = networks.get(one);
    return network != null ? network : networks.get(other);
  }

  private @Nullable String ssid(long one, long other) {
    Network network = network(one, other);
    return network == null ? null : network.ssid();
  }

  public void explain(List<String> warnings) {
    hidden.explain(warnings);
  }
}
