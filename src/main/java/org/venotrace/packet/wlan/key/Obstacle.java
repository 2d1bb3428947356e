package org.venotrace.packet.wlan.key;

/** Why frames stay encrypted, and what to do about it. */
enum Obstacle {
  NO_KEY(
      "no key was given. Add --wlan-key PASSPHRASE:SSID; the capture must also hold the station"
          + " joining the network."),
  WRONG_PASSPHRASE(
      "the key is wrong: none of those given fits the handshake. Check the passphrase and the"
          + " SSID, in the order PASSPHRASE:SSID."),
  WRONG_PMK(
      "the key is wrong: no PMK given fits the handshake. Under WPA3, OWE and Enterprise each"
          + " session has its own, so give the one from this joining. A temporal key needs tk: in"
          + " front."),
  WRONG_TEMPORAL_KEY(
      "no temporal key given fits them. Each station gets a new one whenever it joins, roams or"
          + " rekeys, so give every one that its log shows."),
  NO_SSID("the capture does not name the network. Give the key as PASSPHRASE:SSID, or PMK:SSID."),
  NO_HANDSHAKE(
      "the capture missed the station's four-way handshake or fast roam. Start the capture first,"
          + " then make the station join again; or give its temporal key, as tk:HEX."),
  HANDSHAKE_CUT("the snap length cut the four-way handshake. Capture whole frames: -s 0."),
  STALE_KEY(
      "they do not fit the station's last key, so they are corrupt or the capture missed a"
          + " rekey. Move the monitor nearer to the station."),
  BODY_CUT("the snap length left too little of them. Capture whole frames: -s 0."),
  WEP("they use WEP. Give its key as --wlan-key wep:HEX."),
  WRONG_WEP_KEY("they use WEP, and no WEP key given fits them."),
  OTHER_CIPHER("their cipher is none of CCMP, GCMP, TKIP and WEP. Capture on the station itself."),
  SAE("they use WPA3 (SAE) or OWE" + Obstacle.NEEDS_PMK),
  ENTERPRISE("they use WPA-Enterprise (802.1X)" + Obstacle.NEEDS_PMK),
  OTHER_KEY_MANAGEMENT(
      "their keys come from FILS or another key management that is not followed. Give the"
          + " station's temporal key as --wlan-key tk:HEX, or capture on the station itself.");

  private static final String NEEDS_PMK =
      ", where a passphrase is not enough. Give the session's PMK to --wlan-key (wpa_supplicant"
          + " and hostapd log it under -d -K), or capture on the station itself.";

  final String explanation;

  Obstacle(String explanation) {
    this.explanation = explanation;
  }
}
