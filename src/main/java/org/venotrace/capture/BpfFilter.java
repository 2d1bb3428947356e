package org.venotrace.capture;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.pcap4j.core.BpfProgram;
import org.pcap4j.core.BpfProgram.BpfCompileMode;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.Pcaps;
import org.pcap4j.packet.namednumber.DataLinkType;

/**
 * A filter in the language of tcpdump, which libpcap compiles for each link type as it appears. An
 * expression that it rejects is an {@link IllegalArgumentException}.
 */
public final class BpfFilter implements FrameFilter, AutoCloseable {
  private final String expression;
  private final Map<Integer, BpfProgram> programs = new HashMap<>();

  public BpfFilter(String expression) throws CaptureException {
    Libpcap.require("a filter");
    this.expression = expression;
    try {
      compile(LinkType.ETHERNET).free();
    } catch (PcapNativeException | NotOpenException e) {
      // Other faults may be Ethernet's alone.
      if (String.valueOf(e.getMessage()).contains("syntax error")) {
        throw rejected(expression, e);
      }
    }
  }

  @Override
  public boolean accepts(Frame frame) {
    // libpcap would expect this system's numbers and byte order in a loopback header.
    boolean bare =
        (frame.linkType == LinkType.NULL || frame.linkType == LinkType.LOOP)
            && frame.captured > LinkType.LOOPBACK_HEADER
            && LinkType.isIpFamily(frame.data, frame.offset);
    int from = frame.offset + (bare ? LinkType.LOOPBACK_HEADER : 0);
    byte[] bytes = Arrays.copyOfRange(frame.data, from, frame.offset + frame.captured);
    return program(bare ? LinkType.RAW : frame.linkType)
        .applyFilter(bytes, frame.length, bytes.length);
  }

  private BpfProgram program(int linkType) {
    BpfProgram program = programs.get(linkType);
    if (program == null) {
      try {
        program = compile(linkType);
      } catch (PcapNativeException | NotOpenException e) {
        throw rejected(expression, e);
      }
      programs.put(linkType, program);
    }
    return program;
  }

  /** Through a handle, because {@link Pcaps#compileFilter} drops libpcap's reason for a refusal. */
  private BpfProgram compile(int linkType) throws PcapNativeException, NotOpenException {
    DataLinkType dlt = DataLinkType.getInstance(Libpcap.toDlt(linkType));
    try (PcapHandle handle = Pcaps.openDead(dlt, Libpcap.MAX_SNAP_LENGTH)) {
      return handle.compileFilter(
          expression, BpfCompileMode.OPTIMIZE, PcapHandle.PCAP_NETMASK_UNKNOWN);
    }
  }

  static IllegalArgumentException rejected(String expression, Exception cause) {
    return new IllegalArgumentException(
        "the filter '"
            + expression
            + "' cannot be used ("
            + String.valueOf(cause.getMessage()).replace("Error occurred in pcap_compile: ", "")
            + "); write it as for tcpdump, such as 'tcp port 443', not as a Wireshark display filter",
        cause);
  }

  @Override
  public void close() {
    programs.values().forEach(BpfProgram::free);
  }
}
