package org.venotrace.flow.ledger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.flow.Fate;
import org.venotrace.packet.Segment;

class RowsTest {
  private static final int PAGE_BYTES = 128 * 64;

  private final PageStore store = new PageStore(0);
  private final Segment segment = new Segment();

  /** Three flows share the store, and old rows are rewritten and handed over at random. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void parkedRowsComeBackAsTheyWereLeft(long seed) {
    Random random = new Random(seed);
    List<Rows> flows =
        List.of(Rows.like(segment, store), Rows.like(segment, store), Rows.like(segment, store));
    List<List<Long>> written = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int step = 0; step < 30_000; step++) {
      int flow = random.nextInt(3);
      Rows rows = flows.get(flow);
      List<Long> values = written.get(flow);
      values.add(random.nextLong());
      rows.setAckTime(addDelivered(rows), values.get(values.size() - 1));
      if (random.nextInt(300) == 0) {
        int old = random.nextInt(rows.size());
        values.set(old, random.nextLong());
        rows.setAckTime(old, values.get(old));
      }
      if (rows.size() > 2000 && random.nextInt(500) == 0) {
        assertEquals(values.subList(0, 1024), ackTimes(rows.removeFirst(1024)));
        values.subList(0, 1024).clear();
      }
    }

    for (int flow = 0; flow < 3; flow++) {
      assertEquals(written.get(flow), ackTimes(flows.get(flow).removeAll()));
    }
    assertFalse(store.isCrowded());
    store.close();
  }

  @Test
  void aFlowKeepsTwoPagesHoweverLongItIs() {
    Rows rows = Rows.like(segment, store);
    for (int row = 0; row < 20_000; row++) {
      addDelivered(rows);
      assertTrue(rows.heldBytes() <= 2 * PAGE_BYTES);
    }
    store.close();
  }

  private int addDelivered(Rows rows) {
    int row = rows.add(segment, 1, 1448, 0, 0, 0, 0);
    rows.setFate(row, Fate.DELIVERED);
    return row;
  }

  private static List<Long> ackTimes(Rows rows) {
    List<Long> times = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      times.add(rows.ackTime(row));
    }
    return times;
  }
}
