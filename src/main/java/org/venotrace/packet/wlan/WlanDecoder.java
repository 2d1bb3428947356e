package org.venotrace.packet.wlan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Count;
import org.venotrace.packet.Counts;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.Layer;
import org.venotrace.packet.Radio;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.Segment;
import org.venotrace.packet.SegmentSink;
import org.venotrace.packet.wlan.frame.FrameCheck;
import org.venotrace.packet.wlan.frame.MacFragments;
import org.venotrace.packet.wlan.frame.MacHeader;
import org.venotrace.packet.wlan.frame.ManagementFrame;
import org.venotrace.packet.wlan.frame.Subframes;
import org.venotrace.packet.wlan.key.Decryption;
import org.venotrace.packet.wlan.monitor.PeekRemote;
import org.venotrace.packet.wlan.monitor.Ppi;
import org.venotrace.packet.wlan.monitor.Prism;
import org.venotrace.packet.wlan.monitor.Radiotap;
import org.venotrace.packet.wlan.monitor.Reception;
import org.venotrace.packet.wlan.monitor.Tzsp;
import org.venotrace.packet.wlan.retry.Attempts;
import org.venotrace.packet.wlan.station.AirSurvey;
import org.venotrace.packet.wlan.station.Stations;

/** Takes an 802.11 frame apart, from the monitor's header to the LLC header of each packet. */
public final class WlanDecoder {
  private static final int EAPOL = 0x888e;

  private final Cursor in;
  private final Segment out;
  private final Counts counts;
  private final Stations stations;
  private final Attempts attempts;
  private final MacFragments fragments;
  private final Decryption decryption;
  private final Radiotap radiotap = new Radiotap();
  private final Reception reception = new Reception();
  private final MacHeader header = new MacHeader();
  private final FrameCheck check = new FrameCheck();
  private final Radio radio = new Radio();
  private final Subframes subframes = new Subframes();
  private final ManagementFrame management = new ManagementFrame(check);

  private @Nullable WlanFilter filter;
  private boolean onAir;

  /** Shares the caller's cursor and segment. Only confirmations go to the sink from here. */
  public WlanDecoder(Cursor in, Segment out, Counts counts, ReadOptions options, SegmentSink sink) {

    this.in = in;
    this.out = out;
    this.counts = counts;
    stations = new Stations(options.range(), counts);
    attempts = new Attempts(reception, stations, counts, sink);
    fragments = new MacFragments(counts);
    decryption = new Decryption(options.keys(), counts);
  }

  /** Decodes a frame that starts with the given header, up to its first packet. */
  public Layer decode(Layer first, @Nullable WlanFilter filter) {
    this.filter = filter;
    counts.add(Count.WLAN_FRAMES);
    reception.reset(out.time, out.frame);
    subframes.clear();
    onAir = first != Layer.TUNNELLED_WLAN;
    Layer next =
        switch (first) {
          case RADIOTAP -> radiotap.decode(in, reception);
          case PPI -> Ppi.decode(in, reception);
          case PRISM_OR_AVS -> Prism.decode(in, reception);
          case PEEK_REMOTE -> PeekRemote.decode(in, reception);
          case TZSP_WLAN -> Tzsp.decode(in, reception);
          default -> Layer.WLAN;
        };
    if (next == Layer.WLAN && onAir) {
      reception.measure(in.length);
      stations.occupy(reception);
    }
    if (next != Layer.WLAN || reception.corrupt || !in.has(2)) {
      attempts.nextFrame();
      return next == Layer.WLAN ? unusable() : next;
    }
    return frame(frameControl());
  }

  /** A header with no frame behind it reports a transmission that the card could not decode. */
  private Layer unusable() {
    if (reception.corrupt) {
      return counts.end(Count.WLAN_BAD_FCS);
    }
    return in.length == 0 ? Layer.OTHER : in.lacking(2);
  }

  /** Cisco's access points swap the two bytes in CAPWAP. */
  private int frameControl() {
    return onAir || (in.u8(0) & 15) == MacHeader.DATA << 2 ? in.u16Le(0) : in.u16(0);
  }

  private Layer frame(int control) {
    int type = (control & 3) == 0 ? MacHeader.type(control) : -1;
    if (type == MacHeader.CONTROL) {
      attempts.control(in, MacHeader.subtype(control));
      return Layer.OTHER;
    }
    attempts.nextFrame();
    header.control = control;
    if (type == MacHeader.MANAGEMENT && management.read(in, control, reception.fcs)) {
      decryption.management(management, in);
      if (onAir) {
        stations.management(management, in, reception);
      }
    }
    return type == MacHeader.DATA ? data() : Layer.OTHER;
  }

  private Layer data() {
    int length = header.length();
    if (!in.has(length)) {
      return header.has(MacHeader.NO_BODY) ? Layer.OTHER : in.lacking(length);
    }
    header.read(in);
    in.skip(length);
    // Only radiotap has a flag for the padding that Atheros cards add under every header.
    if (length % 4 != 0 && in.has(2) && (reception.padded || in.startsWithSnap(2))) {
      in.skip(2);
    }
    if (!check.strip(in, header, reception.fcs)) {
      return counts.end(Count.WLAN_BAD_FCS);
    }
    Layer body = header.has(MacHeader.NO_BODY) ? Layer.OTHER : plaintext();
    if (onAir) {
      boolean readable = body == Layer.LLC;
      boolean joining = readable && isEapol();
      attempts.sight(header, in, readable, stations.data(header, reception, joining));
    }
    return body == Layer.LLC ? packets() : body;
  }

  private Layer plaintext() {
    return header.has(MacHeader.PROTECTED) ? decryption.open(header, in) : Layer.LLC;
  }

  private Layer packets() {
    if (header.isFragment() && onAir && !fragments.add(header, in)) {
      return Layer.COUNTED;
    }
    // Some cards split an A-MSDU themselves and leave its flag set.
    if (header.aggregate && !in.startsWithSnap(0)) {
      subframes.begin(in);
      return nextSubframe();
    }
    return packet();
  }

  public boolean hasSubframe() {
    return subframes.hasNext();
  }

  /** Points the cursor at the next packet of an A-MSDU. */
  public Layer nextSubframe() {
    Layer next = subframes.next(in);
    if (next == Layer.TRUNCATED) {
      return counts.end(Count.WLAN_AGGREGATES_CUT);
    }
    return next == Layer.LLC ? packet() : next;
  }

  private Layer packet() {
    if (header.has(MacHeader.QOS)) {
      in.skip(Subframes.meshControl(in, 0));
    }
    if (isEapol()) {
      in.skip(8);
      decryption.handshake(header, in);
      return Layer.OTHER;
    }
    if (filter != null && !filter.accepts(header, in)) {
      return counts.end(Count.FILTERED_OUT);
    }
    return Layer.LLC;
  }

  private boolean isEapol() {
    return in.startsWithSnap(0) && in.u16(6) == EAPOL;
  }

  /** Adds what the radio showed to the segment just decoded; false if it was on the air before. */
  public boolean isNewTransmission() {
    if (!onAir) {
      return true;
    }
    attempts.describe(header, out, radio);
    out.radio = radio;
    return radio.sighting == Radio.Sighting.FIRST;
  }

  /** Says what stayed encrypted, and why. */
  public void finish(List<String> warnings) {
    fragments.finish();
    attempts.finish();
    decryption.explain(warnings);
  }

  /** The stations of a finished capture that ends at that time. */
  public AirSurvey survey(long end) {
    return stations.survey(end);
  }
}
