package org.venotrace.replay.wired;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.Recordings;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;

class FittedWorldsTest {
  private static FittedWorlds worlds(String sample) throws IOException {
    return new FittedWorlds(new RecordedTransfer(List.of(Recordings.sample(sample, "sender"))));
  }

  @Test
  void aWorldLosesWhatTheRadioLost() throws IOException {
    assertEquals(0.01, worlds("radio-cubic").draw(1, PathChanges.NONE).losses().rate(), 0.003);
  }

  /** Recorded: the 6th of 10 packets, at 0.45 s of 1 s. */
  @ParameterizedTest
  @CsvSource({"100, 5, 15", "1000, 5, 15", "20, 23, 73"})
  void othersDropsWaitForTheirTimeAndTheirPosition(long gapMillis, long first, long second) {
    List<Long> dropped = new ArrayList<>();
    Hop hop =
        new ForeignDrops(List.of(new ForeignDrops.Place(0.45, 5)), new ForeignDrops.Place(1, 10))
            .before(Hop.NOWHERE, (packet, time) -> dropped.add(packet.seq), 0);
    for (int seq = 0; seq < 100; seq++) {
      hop.accept(new Packet(0, seq, 1500), seq * gapMillis * 1_000_000);
    }
    assertEquals(List.of(first, second), dropped.subList(0, 2));
  }
}
