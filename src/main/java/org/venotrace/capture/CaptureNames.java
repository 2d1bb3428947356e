package org.venotrace.capture;

import java.io.File;

/** The usual names of capture files. What a file holds is told by its content alone. */
public final class CaptureNames {
  private static final String FORMAT = "\\.(pcapng|pcap|cap|dmp)";
  private static final String COMPRESSION = "(\\.(gz|xz|zst|bz2|lz4))?";

  private CaptureNames() {}

  /** tcpdump numbers rotated files after their ending. */
  public static boolean isUsual(String name) {
    return name.matches("(?is).*" + FORMAT + "\\d*" + COMPRESSION);
  }

  /** Without the folder, which a shared report should not give away; a shell's pipe keeps its. */
  public static String shown(String path) {
    return path.startsWith("/dev/") ? path : new File(path).getName();
  }

  /** The name less the endings of capture and compression formats, fit to name a folder. */
  public static String stem(String name) {
    String stem = name.replaceFirst("(?i)(" + FORMAT + ")?" + COMPRESSION + "$", "");
    return stem.replace(".", "").isBlank() ? "capture" : stem;
  }
}
