package org.venotrace.packet.wlan;

import java.util.List;
import org.venotrace.packet.Recording;

/** The 802.11 recordings of this package's tests, for the tests of other packages. */
public final class Scenes {
  public static final String PASSPHRASE = Station.PASSPHRASE;
  public static final String SSID = Station.SSID;
  public static final String PMK = Station.PMK;
  public static final String LINUX_PMK = LinuxSessionsTest.PMK;

  private Scenes() {}

  public static Recording encrypted() {
    return DecryptionTest.session();
  }

  public static Recording plain() {
    return WlanDecoderTest.forms();
  }

  public static List<Recording> all() {
    return List.of(
        encrypted(),
        plain(),
        MonitorHeader.recording(),
        AttemptsTest.acknowledgements(),
        RemoteCaptureTest.peekremote(),
        RemoteCaptureTest.tzsp(),
        LinuxSessionsTest.recording("fast-transition"),
        LinuxSessionsTest.recording("tkip"),
        LinuxSessionsTest.recording("gcmp-256"));
  }
}
