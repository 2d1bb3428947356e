package org.venotrace.packet.wlan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.LinkType.RADIOTAP;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.patched;
import static org.venotrace.capture.Octets.u8;
import static org.venotrace.packet.wlan.Air.ACCESS_POINT;
import static org.venotrace.packet.wlan.Air.OTHER_ACCESS_POINT;
import static org.venotrace.packet.wlan.Air.OTHER_STATION;
import static org.venotrace.packet.wlan.Air.PROTECTED;
import static org.venotrace.packet.wlan.Air.RETRY;
import static org.venotrace.packet.wlan.Air.STATION;
import static org.venotrace.packet.wlan.Air.TO_DS;
import static org.venotrace.packet.wlan.Air.down;
import static org.venotrace.packet.wlan.Air.up;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.CaptureEvent;
import org.venotrace.Result;
import org.venotrace.Venotrace;
import org.venotrace.capture.TimeRange;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.Count;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.Recording;
import org.venotrace.packet.wlan.station.AirSurvey;
import org.venotrace.packet.wlan.station.AirTrouble;
import org.venotrace.packet.wlan.station.LinkSummary;
import org.venotrace.packet.wlan.station.StationSummary;
import org.venotrace.report.text.AbsenceText;

/** The frames here stay encrypted, and lie a millisecond apart. */
class StationsTest {
  private static final int POWER_SAVE = 0x10;

  @TempDir Path folder;

  private final Recording recording = new Recording(RADIOTAP);
  private int accessPointDbm = -40;
  private int number;

  private void hear(int megabits, int dbm, byte[] frame) {
    recording.add(join("0000 0a00 24000000", u8(2 * megabits), u8(dbm), frame));
  }

  /** With its FCS a frame has 1,200 bytes, which take 400 + 20 microseconds at 24 Mbit/s. */
  private void attempts(String station, int attempts) {
    Air.Header header = down(station, ++number % 4096).with(PROTECTED);
    for (int i = 0; i < attempts; i++) {
      hear(24, accessPointDbm, header.with(i == 0 ? 0 : RETRY).frame("0100 0020", new byte[1166]));
    }
  }

  private void deliver(int attempts, int stationDbm) {
    attempts(STATION, attempts);
    hear(24, stationDbm, Air.ack(ACCESS_POINT));
  }

  private void say(int flags) {
    hear(6, -60, patched(up(STATION, 0).with(flags).frame(), 0, "c8"));
  }

  private void sendUp(String accessPoint) {
    hear(6, -60, new Air.Header(STATION, accessPoint, TO_DS, ++number, 0, 0).frame(new byte[40]));
  }

  private AirSurvey survey() throws IOException {
    return recording.read().health().air();
  }

  private Set<AirTrouble> troubles(IntUnaryOperator attempts, IntUnaryOperator dbm)
      throws IOException {
    for (int i = 0; i < 400; i++) {
      deliver(attempts.applyAsInt(i), dbm.applyAsInt(i));
    }
    return survey().stations().get(0).troubles();
  }

  /** Each as its kind, its start and its length in milliseconds. */
  private List<String> absences() throws IOException {
    return survey().absences().stream()
        .map(one -> one.kind() + " " + one.start() / 1_000_000 + "+" + one.duration() / 1_000_000)
        .toList();
  }

  @Test
  void countsFramesRetriesSignalsAndAirtime() throws IOException {
    for (int i = 0; i < 20; i++) {
      deliver(1 + i % 2, -60 - i % 2 * 4);
    }
    attempts(STATION, 7);
    recording.pause(443_000);
    attempts(OTHER_STATION, 1);
    StationSummary station = survey().stations().get(0);
    LinkSummary down = station.down();
    assertEquals("02:00:00:00:00:01", AirSurvey.address(station.station()));
    assertEquals(List.of(37L, 16L, 1L), List.of(down.frames(), down.retries(), down.givenUp()));
    assertEquals(24e6, down.medianRateBps());
    assertEquals(-40, down.signalDbm());
    assertEquals(-62, station.up().signalDbm());
    assertEquals(37 * 420e-6 / 0.5, down.airtimeShare(), 1e-9);
  }

  @Test
  void withoutAcksNothingIsKnownToBeGivenUp() throws IOException {
    attempts(STATION, 1);
    attempts(STATION, 7);
    assertEquals(-1, survey().stations().get(0).down().givenUp());
  }

  @Test
  void acksThatTheMonitorMissesAreNoFramesGivenUp() throws IOException {
    for (int i = 0; i < 200; i++) {
      if (i % 10 < 2) {
        attempts(STATION, 1 + 3 * (i % 2));
      } else {
        deliver(1 + 3 * (i % 2), -60);
      }
    }
    assertEquals(0, survey().stations().get(0).down().givenUp());
  }

  @Test
  void theSeriesIsBoundedAndAddsUp() throws IOException {
    for (int i = 0; i < 1000; i++) {
      deliver(2, -60);
      recording.pause(97_000);
    }
    LinkSummary down = survey().stations().get(0).down();
    assertEquals(640_000_000, down.step());
    assertEquals(157, down.samples().size());
    assertEquals(2000, down.samples().stream().mapToLong(LinkSummary.Sample::frames).sum());
  }

  @Test
  void aRangeOfTimeCountsItsOwnFrames() throws IOException {
    for (int i = 0; i < 100; i++) {
      deliver(1, -60);
    }
    ReadOptions options =
        new ReadOptions(List.of(), null, null, TimeRange.ofSeconds(0.0995, 0.1195));
    Path file = recording.write(folder.resolve("air"), 99);
    LinkSummary down =
        CaptureReader.read(List.of(file), options, s -> {}).air().stations().get(0).down();
    assertEquals(10, down.frames());
    assertEquals(0.21, down.airtimeShare(), 1e-4);
  }

  @Test
  void aWeakSignal() throws IOException {
    assertEquals(Set.of(AirTrouble.WEAK_SIGNAL), troubles(i -> 1 + i % 5, i -> -80));
  }

  @Test
  void aSignalThatFades() throws IOException {
    assertEquals(
        Set.of(AirTrouble.FADING),
        troubles(i -> i % 20 == 0 ? 6 : 1, i -> i % 20 == 0 ? -78 : -62));
  }

  @Test
  void burstsOfFailuresUnderAGoodSignalAreInterference() throws IOException {
    assertEquals(Set.of(AirTrouble.INTERFERENCE), troubles(i -> i % 50 == 9 ? 6 : 1, i -> -58));
  }

  @Test
  void singleRetriesUnderAGoodSignalAreNoTrouble() throws IOException {
    assertEquals(Set.of(), troubles(i -> 1 + i % 2, i -> -58));
  }

  @Test
  void aMonitorFarFromBothEndsSaysNothingOfTheirSignal() throws IOException {
    accessPointDbm = -75;
    assertEquals(Set.of(), troubles(i -> 1 + i % 5, i -> -80));
  }

  @Test
  void othersAirtimeMakesACrowdedChannel() throws IOException {
    for (int i = 0; i < 300; i++) {
      deliver(1, -58);
      hear(6, -70, down(OTHER_STATION, i).with(PROTECTED).frame("0100 0020", new byte[1166]));
    }
    StationSummary station = survey().stations().get(0);
    assertEquals(1.62 / 3, station.othersShare(), 0.01);
    assertEquals(Set.of(AirTrouble.CROWDED_CHANNEL), station.troubles());
  }

  private void scan(boolean announcementHeard) {
    deliver(1, -60);
    say(announcementHeard ? POWER_SAVE : 0);
    recording.pause(109_000);
    say(0);
  }

  @Test
  void theBitForPowerSavingBeginsAndEndsAnAbsence() throws IOException {
    scan(true);
    scan(true);
    recording.pause(200_000);
    say(POWER_SAVE);
    say(POWER_SAVE | RETRY);
    recording.pause(498_000);
    say(0);
    say(POWER_SAVE);
    assertEquals(List.of("AWAY 2+110", "AWAY 115+110", "AWAY 426+500"), absences());
    assertEquals(
        List.of(
            "The station left the channel 2 times, for 220 ms in all; this looks like background"
                + " scanning."),
        new AbsenceText(survey().absences()).findings());
  }

  @Test
  void aStationThatWakesForBeaconsIsSavingPowerAndNotScanning() throws IOException {
    for (int i = 0; i < 3; i++) {
      deliver(1, -60);
      say(POWER_SAVE);
      recording.pause(98_000);
      hear(6, -40, Station.beacon("home", Station.CCMP, Station.PSK));
      say(0);
    }
    assertEquals(
        List.of("The station dozed in the midst of its traffic 3 times, for 300 ms in all."),
        new AbsenceText(survey().absences()).findings());
  }

  @Test
  void anAnnouncementThatTheMonitorMissedIsInferredOnlyAfterOthers() throws IOException {
    scan(false);
    scan(true);
    scan(false);
    assertEquals(List.of("AWAY 115+110", "AWAY 228+110"), absences());
  }

  @Test
  void aFirstJoiningIsNoRoamAndTheNextIsOne() throws IOException {
    hear(6, -40, Air.admission(ACCESS_POINT, 1));
    sendUp(ACCESS_POINT);
    recording.pause(30_000);
    hear(
        6,
        -60,
        join(
            "b000 0000", OTHER_ACCESS_POINT + STATION + OTHER_ACCESS_POINT, "0000 0000 0100 0000"));
    hear(6, -40, Air.admission(OTHER_ACCESS_POINT, 1));
    attempts(STATION, 3);
    sendUp(OTHER_ACCESS_POINT);
    assertEquals(List.of("ROAM 1+32"), absences());
  }

  @Test
  void aRoamWhoseJoiningWasMissedShowsInTheData() throws IOException {
    sendUp(ACCESS_POINT);
    recording.pause(79_000);
    sendUp(OTHER_ACCESS_POINT);
    assertEquals(List.of("ROAM 0+80"), absences());
  }

  @Test
  void stationsBeyondTheLimitAreCounted() throws IOException {
    for (int i = 0; i < 1030; i++) {
      hear(6, -60, down("02000001%04x".formatted(i), 1).frame(new byte[40]));
    }
    Recording.Reading reading = recording.read();
    assertEquals(1024, reading.health().air().stations().size());
    assertEquals(6, reading.count(Count.WLAN_BEYOND_STATION_LIMIT));
  }

  @Test
  void aCaptureThatStaysEncryptedStillGivesItsStationsAndEvents() throws IOException {
    scan(true);
    Result result =
        Venotrace.of(recording.write(folder.resolve("air"), 99)).writeTo(folder).analyze();
    assertEquals(List.of("away"), result.events().stream().map(CaptureEvent::kind).toList());
    assertEquals(1, result.stations().get(0).frames());
    assertEquals(
        "02:00:00:00:00:01,02:00:00:00:00:aa,down,1,0.0000,0,24000000,-40.0,0.0038,0.0000,",
        Files.readAllLines(folder.resolve("stations.csv")).get(1));
    assertTrue(Files.readString(folder.resolve("summary.json")).contains("\"median_rate_bps\""));
  }

  @Test
  void anAbsenceGoesToTheFlowThatItInterrupted() throws IOException {
    hear(24, -40, down(1).frame(Air.msdu(1)));
    say(POWER_SAVE);
    recording.pause(60_000);
    say(0);
    hear(24, -40, down(2).frame(Air.msdu(101)));
    Result result = Venotrace.of(recording.write(folder.resolve("air"), 999)).analyze();
    assertEquals(List.of(1L), result.events().stream().map(CaptureEvent::flow).toList());
  }
}
