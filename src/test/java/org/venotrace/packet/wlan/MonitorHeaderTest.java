package org.venotrace.packet.wlan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.LinkType.IEEE802_11;
import static org.venotrace.capture.LinkType.PPI;
import static org.venotrace.capture.LinkType.PRISM;
import static org.venotrace.capture.LinkType.RADIOTAP;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.patched;
import static org.venotrace.packet.wlan.Air.down;
import static org.venotrace.packet.wlan.Air.headerPadded;
import static org.venotrace.packet.wlan.Air.msdu;
import static org.venotrace.packet.wlan.Air.radiotap;
import static org.venotrace.packet.wlan.Air.withFcs;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.venotrace.capture.Containers;
import org.venotrace.packet.Count;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Recording;
import org.venotrace.packet.Recording.Reading;
import org.venotrace.packet.Recording.Seen;

class MonitorHeaderTest {
  private static final String FCS = "10";
  private static final String FCS_AND_PADDING = "30";
  private static final String BAD_FCS = "50";

  private static byte[] frame(int number) {
    return down(number).frame(msdu(number));
  }

  @Test
  void everyHeaderGivesItsRateAndSignal() throws IOException {
    List<MonitorHeader> headers = MonitorHeader.all();
    List<Seen> segments = MonitorHeader.recording().read().segments();
    assertEquals(headers.size(), segments.size());
    for (int i = 0; i < headers.size(); i++) {
      MonitorHeader header = headers.get(i);
      assertEquals(header.rateKbps(), segments.get(i).rateKbps(), header.name());
      assertEquals(header.signalDbm(), segments.get(i).signalDbm(), header.name());
    }
  }

  @Test
  void tsharkFindsTheSameSegmentsRatesAndSignals() throws IOException {
    Recording recording = MonitorHeader.recording();
    List<Seen> ours = recording.read().segments();
    List<String> theirs =
        recording.tshark(
            "tcp.seq_raw wlan_radio.data_rate wlan_radio.signal_dbm radiotap.dbm_antsignal");
    assertEquals(ours.size(), theirs.size());
    for (int i = 0; i < ours.size(); i++) {
      String[] fields = theirs.get(i).split(" ", -1);
      String where = MonitorHeader.all().get(i).name() + ": " + theirs.get(i);
      assertEquals(number(fields[0], 0), ours.get(i).sequence(), where);
      assertEquals(number(fields[1], 0), ours.get(i).rateKbps() / 1000.0, 0.1, where);
      // Of several signals, tshark's summary takes the last antenna's and we the combined one.
      String signal = fields[3].isEmpty() ? fields[2] : fields[3].split(",", -1)[0];
      assertEquals(number(signal, Radio.NO_SIGNAL), ours.get(i).signalDbm(), where);
    }
  }

  private static double number(String field, double absent) {
    return field.isEmpty() ? absent : Double.parseDouble(field);
  }

  @Test
  void prismsSignalItemCountsWhereItsRssiIsNotInDbm() throws IOException {
    byte[] header = MonitorHeader.prism(Containers.LITTLE, 21, -74);
    Reading reading = new Recording(PRISM).add(join(header, frame(1))).read();
    assertEquals(-74, reading.segments().get(0).signalDbm());
  }

  @Test
  void paddingIsPassedWithItsFlagAndWithout() throws IOException {
    Reading reading =
        new Recording(RADIOTAP)
            .add(radiotap(FCS, withFcs(frame(1))))
            .add(radiotap(FCS_AND_PADDING, headerPadded(withFcs(frame(2)))))
            .on(IEEE802_11)
            .add(headerPadded(frame(3)))
            .read();
    assertEquals(List.of(1, 2, 3), reading.sequences());
  }

  @Test
  void framesFlaggedAsCorruptAreSkipped() throws IOException {
    Reading reading =
        new Recording(RADIOTAP)
            .add(radiotap(BAD_FCS, withFcs(frame(1))))
            .add(join("0000 0a00 00400000 0200", frame(2)))
            .on(PPI)
            .add(join("0000 2000 69000000 0200 1400", new byte[8], "0500", new byte[10], frame(3)))
            .read();
    assertEquals(List.of(), reading.segments());
    assertTrue(reading.warnings().startsWith("The monitor received 3 packets corrupted"));
  }

  @Test
  void anOldDriversFcsInTheHeaderIsNotTakenForFlags() throws IOException {
    Recording recording =
        new Recording(RADIOTAP).add(join("0000 0c00 00400000 e34a9086", frame(1)));
    assertEquals(List.of(1), recording.read().sequences());
  }

  @Test
  void aWrongFcsCondemnsAFrameOnlyWhereOthersAreRight() throws IOException {
    byte[] corrupt = radiotap(FCS, patched(withFcs(frame(2)), 100, "ff"));
    Reading real = new Recording(RADIOTAP).add(radiotap(FCS, withFcs(frame(1))), corrupt).read();
    assertEquals(List.of(1), real.sequences());
    assertEquals(1, real.count(Count.WLAN_BAD_FCS));
    assertEquals(List.of(2), new Recording(RADIOTAP).add(corrupt).read().sequences());
  }

  @Test
  void brokenRadiotapHeadersAreMalformed() throws IOException {
    Reading reading =
        new Recording(RADIOTAP)
            .add(join("0100 0800 00000000", frame(1)))
            .add(join("0000 0400 00000000", frame(2)))
            .add(join("0000 0c00 00000080 00000080", frame(3)))
            .add(join("0000 ff7f 00000000", frame(4)))
            .read();
    assertEquals(4, reading.count(Count.MALFORMED));
  }
}
