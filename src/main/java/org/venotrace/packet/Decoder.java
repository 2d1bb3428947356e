package org.venotrace.packet;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.Bytes;
import org.venotrace.capture.Frame;
import org.venotrace.capture.FrameFilter;
import org.venotrace.capture.LinkType;
import org.venotrace.packet.copy.Copies;
import org.venotrace.packet.wlan.WlanDecoder;
import org.venotrace.packet.wlan.WlanFilter;
import org.venotrace.packet.wlan.monitor.Ppi;
import org.venotrace.packet.wlan.station.AirSurvey;

/** Walks each frame's headers down to the innermost TCP header, and hands that to a sink. */
final class Decoder {
  /** Headers before TCP. ERSPAN of VXLAN with two VLAN tags at each level has sixteen. */
  static final int MAX_DEPTH = 32;

  private static final int PKTAP_FIELDS = 12;

  /** The low bits of a tap are for the interfaces of a pcapng section. */
  private static final int TAP_BITS = 20;

  private final Cursor in = new Cursor();
  private final Segment out = new Segment();
  private final Counts counts = new Counts();
  private final IpFragments fragments = new IpFragments(counts);
  private final Ip ip = new Ip(in, out, fragments);
  private final Copies copies = new Copies();
  private final OtherProtocols others = new OtherProtocols();
  private final SortedSet<Integer> unknownLinks = new TreeSet<>();
  private final ReadOptions options;
  private final @Nullable FrameFilter filter;
  private final @Nullable WlanFilter wlanFilter;
  private final SegmentSink sink;

  /** For the packets in the frame that is being read, unless the frame itself has been filtered. */
  private @Nullable WlanFilter innerFilter;

  private @Nullable WlanDecoder air;
  private @Nullable WlanDecoder tunnel;

  /** The decoder of the 802.11 frame that is being read, which may hold more packets. */
  private @Nullable WlanDecoder inside;

  /** Where the frame was taken, or {@link Copies#ONLY_TAP}. */
  private long tap;

  private int linkType;
  private long segments;

  Decoder(ReadOptions options, @Nullable FrameFilter filter, SegmentSink sink) {
    this.options = options;
    this.filter = filter;
    wlanFilter = filter == null ? null : new WlanFilter(filter);
    this.sink = sink;
  }

  /** The time is the one that the segment will have. */
  void decode(Frame frame, long time) {
    out.time = time;
    out.frame = frame.number;
    tap = frame.interfaces == 1 ? Copies.ONLY_TAP : frame.interfaceId + 1L;
    int header = Links.ETHERNET_HEADER;
    boolean done =
        frame.linkType == LinkType.ETHERNET
            && filter == null
            && frame.captured > header
            && Bytes.u16(frame.data, frame.offset + header - 2) == Links.IPV4_TYPE
            && plainTcp(
                frame.data, frame.offset + header, frame.captured - header, frame.length - header);
    if (!done) {
      decodeAnyFrame(frame);
    }
  }

  /** The short way for the commonest packet, which saves the walk through the layers. */
  private boolean plainTcp(byte[] data, int at, int captured, int frameLength) {
    int length = Ip.plainLength(data, at, captured, frameLength);
    if (length == 0) {
      return false;
    }
    Ip.describeV4(data, at, out);
    int header = Ip.V4_HEADER;
    end(Tcp.decode(data, at + header, captured - header, length - header, out));
    return true;
  }

  private void decodeAnyFrame(Frame frame) {
    linkType = frame.linkType;
    Layer link = Links.first(linkType);
    in.set(frame.data, frame.offset, frame.captured, frame.length);
    in.field = null;
    if (link == Layer.ETHERNET && Links.isWlanInDisguise(in)) {
      link = Layer.TUNNELLED_WLAN;
    }
    tap |= Links.cookedTap(link, in) << TAP_BITS;
    innerFilter = filter != null && isWlan(link) ? wlanFilter : null;
    if (filter != null
        && innerFilter == null
        && link != Layer.UNKNOWN_LINK
        && !filter.accepts(frame)) {
      counts.add(Count.FILTERED_OUT);
      return;
    }
    follow(link);
    if (inside != null) {
      finishWlanFrame(inside);
    }
  }

  /** 802.11 frames are filtered later, once they are decrypted and taken apart. */
  private boolean isWlan(Layer link) {
    return switch (link) {
      case RADIOTAP, PRISM_OR_AVS, WLAN, TUNNELLED_WLAN -> true;
      case PPI -> Ppi.holdsWlan(in);
      default -> false;
    };
  }

  private void finishWlanFrame(WlanDecoder wlan) {
    while (wlan.hasSubframe()) {
      follow(wlan.nextSubframe());
    }
    inside = null;
    out.radio = null;
  }

  private void follow(Layer first) {
    Layer next = first;
    for (int depth = 0; !next.isEnd(); depth++) {
      if (depth == MAX_DEPTH && next != Layer.TCP) {
        next = Layer.TOO_DEEP;
      } else if (next == Layer.IPV4 && plainTcp(in.data, in.at, in.captured, in.length)) {
        return;
      } else {
        next = step(next);
      }
    }
    end(next);
  }

  private Layer step(Layer layer) {
    return switch (layer) {
      case ETHERNET -> Links.endingInEtherType(in, Links.ETHERNET_HEADER);
      case VLAN, CISCO_HDLC -> Links.endingInEtherType(in, 4);
      case VN_TAG -> Links.endingInEtherType(in, 6);
      case E_TAG -> Links.endingInEtherType(in, 8);
      case I_TAG -> in.pass(4, Layer.ETHERNET);
      case NSH -> Tunnels.nsh(in);
      case LLC -> Links.llc(in);
      case LOOPBACK -> Links.loopback(in);
      case LINUX_COOKED -> Links.linuxCooked(in);
      case LINUX_COOKED_2 -> Links.linuxCooked2(in);
      case NFLOG -> Links.nflog(in);
      case PKTAP -> pktap();
      case PPP -> Links.ppp(in);
      case PPP_WITH_DIRECTION -> in.pass(1, Layer.PPP);
      case PPPOE -> Links.pppoe(in);
      case MPLS -> Links.mpls(in);
      case PPI -> Ppi.holdsWlan(in) ? air(layer) : wiredPpi();
      case RADIOTAP, PRISM_OR_AVS, PEEK_REMOTE, TZSP_WLAN, WLAN -> air(layer);
      case TUNNELLED_WLAN -> tunnelledWlan();
      case IP -> ip.version();
      case IPV4 -> ip.v4();
      case IPV6 -> ip.v6();
      case UDP -> Tunnels.udp(in);
      case GRE -> Tunnels.gre(in);
      case L2TP -> L2tp.overIp(in);
      case TCP -> tcp();
      default -> layer;
    };
  }

  private Layer wiredPpi() {
    return in.has(Ppi.HEADER)
        ? wrapped(Math.max(Ppi.HEADER, Ppi.length(in)), Ppi.linkType(in))
        : in.lacking(Ppi.HEADER);
  }

  /** Apple's header gives its own length, a record type, and the link type that follows. */
  private Layer pktap() {
    if (!in.has(PKTAP_FIELDS)) {
      return in.lacking(PKTAP_FIELDS);
    }
    return in.i32Le(0) < PKTAP_FIELDS ? Layer.MALFORMED : wrapped(in.i32Le(0), in.i32Le(8));
  }

  private Layer wrapped(int header, int innerLinkType) {
    linkType = innerLinkType & 0xffff;
    return in.pass(header, Links.first(linkType));
  }

  private Layer air(Layer header) {
    if (inside != null) {
      return Layer.TOO_DEEP;
    }
    if (air == null) {
      air = new WlanDecoder(in, out, counts, options, sink);
    }
    inside = air;
    in.field = null;
    return air.decode(header, innerFilter);
  }

  private Layer tunnelledWlan() {
    if (inside != null) {
      return Layer.TOO_DEEP;
    }
    if (tunnel == null) {
      tunnel = new WlanDecoder(in, out, counts, options, sink);
    }
    inside = tunnel;
    in.field = null;
    return tunnel.decode(Layer.TUNNELLED_WLAN, innerFilter);
  }

  private Layer tcp() {
    Layer end = Tcp.decode(in.data, in.at, in.captured, in.length, out);
    if (end == Layer.SEGMENT && ip.excess() > 0) {
      counts.add(Count.LONGER_THAN_FRAME);
      // Anonymisers and middleboxes strip a SYN's options and leave its IP length: that is no data.
      if (out.has(Segment.SYN)) {
        out.payload = Math.max(0, out.payload - ip.excess());
      }
    }
    return end;
  }

  private void end(Layer end) {
    if (end != Layer.SEGMENT) {
      count(end);
      return;
    }
    // Frames on the air have their own account of repeats.
    if (copies.concern(out, tap) && (inside == null || inside == tunnel) && isCopy()) {
      return;
    }
    if (out.optionsCut) {
      counts.add(Count.OPTIONS_CUT);
    }
    if (inside == null || inside.isNewTransmission()) {
      segments++;
    }
    sink.accept(out);
  }

  private boolean isCopy() {
    Count kind = copies.kindOf(out, tap);
    if (kind != null) {
      counts.add(kind);
    }
    return kind != null;
  }

  private void count(Layer end) {
    switch (end) {
      case OTHER -> {
        counts.add(Count.NOT_TCP);
        if (in.field != null && others.add(in.field, in.protocol)) {
          counts.add(Count.UNREADABLE_TUNNEL);
        }
      }
      case QUIC -> counts.add(Count.QUIC);
      case TRUNCATED -> counts.add(Count.HEADERS_CUT);
      case MALFORMED -> counts.add(Count.MALFORMED);
      case TOO_DEEP -> counts.add(Count.NESTED_TOO_DEEP);
      case UNKNOWN_LINK -> {
        counts.add(Count.UNKNOWN_LINK_TYPE);
        unknownLinks.add(linkType);
      }
      default -> {}
    }
  }

  /** Counts what still waits for its other parts, and adds what 802.11 has to say. */
  void finish(List<String> warnings) {
    fragments.finish();
    if (air != null) {
      air.finish(warnings);
    }
    if (tunnel != null) {
      tunnel.finish(warnings);
    }
  }

  /** Of a capture that ends at that time. */
  AirSurvey survey(long end) {
    return air == null ? AirSurvey.NONE : air.survey(end);
  }

  OtherProtocols others() {
    return others;
  }

  Counts counts() {
    return counts;
  }

  long segments() {
    return segments;
  }

  SortedSet<Integer> unknownLinks() {
    return unknownLinks;
  }
}
