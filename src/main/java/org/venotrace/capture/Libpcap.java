package org.venotrace.capture;

import java.util.Locale;
import org.pcap4j.core.Pcaps;

/** The native library behind pcap4j, which only filters and live capture need. */
public final class Libpcap {
  /** libpcap's greatest snap length. */
  public static final int MAX_SNAP_LENGTH = 262_144;

  private static final String SYSTEM = System.getProperty("os.name").toLowerCase(Locale.ROOT);

  private Libpcap() {}

  /** Loads the library, or says how to get it and what wanted it. */
  public static void require(String purpose) throws CaptureException {
    try {
      // A user of the library adds pcap4j only if needed, and then to the class path.
      Class<?> entry =
          Class.forName("org.pcap4j.core.Pcaps", false, Libpcap.class.getClassLoader());
      Libpcap.class.getModule().addReads(entry.getModule());
      Pcaps.libVersion();
    } catch (ClassNotFoundException e) {
      throw new CaptureException(purpose + " needs org.pcap4j:pcap4j-core on the class path", e);
    } catch (LinkageError e) {
      throw new CaptureException(purpose + " needs libpcap, which did not load; " + install(), e);
    }
  }

  private static String install() {
    if (SYSTEM.startsWith("windows")) {
      return "install Npcap (https://npcap.com) in its WinPcap-compatible mode";
    }
    return SYSTEM.startsWith("mac")
        ? "install it with: brew install libpcap"
        : "install it with: sudo apt install libpcap0.8 (or: sudo dnf install libpcap)";
  }

  static String howToGetTheRight() {
    if (SYSTEM.startsWith("windows")) {
      return "run it as administrator";
    }
    return SYSTEM.startsWith("mac")
        ? "run it with sudo, or install ChmodBPF, which comes with Wireshark"
        : "run it with sudo, or record with dumpcap as a member of the wireshark group";
  }

  /** libpcap numbers raw IP differently from the files that it writes. */
  static int toDlt(int linkType) {
    return linkType == LinkType.RAW || linkType == LinkType.DLT_RAW_OPENBSD
        ? LinkType.DLT_RAW
        : linkType;
  }

  static int toLinkType(int dlt) {
    return dlt == LinkType.DLT_RAW || dlt == LinkType.DLT_RAW_OPENBSD ? LinkType.RAW : dlt;
  }
}
