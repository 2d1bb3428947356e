package org.venotrace.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.venotrace.cause.CauseFinder;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.Judged;
import org.venotrace.flow.Flow;
import org.venotrace.flow.FlowTracker;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.Segment;
import org.venotrace.path.PathFinder;

class TimeBudgetTest {
  @Test
  void thePeerIsNeverTheLimit() {
    TimeBudget budget = new TimeBudget(10);
    budget.charge(Limit.HANDSHAKE, 12);
    budget.charge(Limit.PEER, 100);
    budget.charge(Limit.OUTAGE, 50);
    budget.charge(Limit.QUEUE, 103);

    assertEquals(Limit.QUEUE, budget.limit());
    assertEquals(
        List.of(
            new TimeBudget.Item(Limit.PEER, 88),
            new TimeBudget.Item(Limit.QUEUE, 3),
            new TimeBudget.Item(Limit.HANDSHAKE, 2)),
        budget.items());
  }

  @Test
  void aThinnedTimelineKeepsItsLongSpansAndExactTotals() {
    TimeBudget budget = new TimeBudget(0);
    budget.charge(Limit.OUTAGE, 100_000);
    for (int i = 0; i < 100_000; i++) {
      budget.charge(Limit.QUEUE, budget.end() + 3);
      budget.charge(Limit.APPLICATION, budget.end() + 1);
    }

    assertEquals(new TimeBudget.Span(0, 100_000, Limit.OUTAGE), budget.timeline().get(0));
    assertEquals(Limit.QUEUE, budget.timeline().get(1).reason());
    assertEquals(100_000, budget.nanos(Limit.APPLICATION));
    assertAddsUp(budget);
  }

  @Property(tries = 200, seed = "4")
  void theBudgetOfAnyFlowAddsUpToItsTime(@ForAll long seed) throws IOException {
    assertAllAddUp(seed, 600);
  }

  @Property(tries = 2, seed = "5")
  void soDoesThatOfAFlowOfSeveralStretches(@ForAll long seed) throws IOException {
    assertAllAddUp(seed, 150_000);
  }

  private static void assertAllAddUp(long seed, int packets) throws IOException {
    List<Judged.Stretch> stretches = new ArrayList<>();
    FlowTracker tracker =
        new FlowTracker(
            TrackerOptions.DEFAULT,
            (flow, trace) -> stretches.add(new Judged.Stretch(flow, trace)));
    long lastTime = chatter(new Random(seed), packets, tracker);
    tracker.finish();
    CauseFinder causes = new CauseFinder(CauseOptions.DEFAULT);
    Diagnostician diagnostician = new Diagnostician();
    List<Diagnosis> ended = new ArrayList<>();
    PathFinder paths =
        new PathFinder(
            (flow, trace, fit) -> {
              Findings found =
                  diagnostician.examine(flow, trace, fit, causes.judge(flow, trace, fit));
              if (trace.isLast()) {
                ended.add(found.diagnosis());
              }
            });
    for (Judged.Stretch stretch : stretches) {
      paths.accept(stretch.flow(), stretch.trace());
    }
    paths.finish();

    assertNotEquals(0, ended.size());
    for (Diagnosis diagnosis : ended) {
      Flow flow = diagnosis.flow();
      TimeBudget budget = diagnosis.budget();
      assertEquals(flow.life().first(), budget.start());
      assertEquals(flow.life().last(), budget.end());
      assertTrue(
          budget.start() <= flow.start() && flow.end() <= budget.end() && budget.end() <= lastTime);
      assertAddsUp(budget);
      budget.items().forEach(item -> assertNotEquals("", diagnosis.reason(item.reason())));
    }
  }

  private static void assertAddsUp(TimeBudget budget) {
    assertEquals(budget.total(), budget.items().stream().mapToLong(TimeBudget.Item::nanos).sum());
    assertTrue(budget.timeline().size() <= TimeBudget.MAX_SPANS);
    long time = budget.start();
    for (TimeBudget.Span span : budget.timeline()) {
      assertEquals(time, span.start());
      assertTrue(span.end() > time);
      time = span.end();
    }
    assertEquals(budget.end(), time);
  }

  /** Two ends that send, skip, resend, pause and close windows at random. Returns the last time. */
  private static long chatter(Random random, int packets, FlowTracker tracker) {
    int[] next = {1, 1};
    int[] ids = {1, 1};
    int opening = random.nextInt(5);
    int rare = 4 + random.nextInt(40);
    boolean stamps = random.nextBoolean();
    long time = 0;
    for (int frame = 1; frame <= packets; frame++) {
      time += random.nextInt(random.nextInt(rare) == 0 ? 900_000_000 : 2_000_000);
      int end = random.nextInt(2);
      boolean syn = frame <= opening;
      Segment segment = new Segment();
      segment.time = time;
      segment.frame = frame;
      segment.sourceLow = Segment.IPV4_MAPPED | (1 + end);
      segment.destinationLow = Segment.IPV4_MAPPED | (2 - end);
      segment.sourcePort = 80 + end;
      segment.destinationPort = 81 - end;
      segment.hopLimit = 64 - end;
      segment.headerBytes = 40;
      segment.mss = 1000;
      ids[end] += random.nextInt(rare) == 0 ? 3 : 1;
      segment.ipId = ids[end] & 0xffff;
      segment.flags = syn ? Segment.SYN | (end == 0 ? Segment.ACK : 0) : Segment.ACK;
      segment.window = random.nextInt(rare) == 0 ? 0 : 20_000;
      segment.hasTimestamps = stamps;
      segment.timestamp = (int) (time / 1_000_000);
      segment.timestampEcho = segment.timestamp - random.nextInt(3);
      boolean speaks = !syn && (end == 0 || random.nextInt(rare) == 0);
      segment.payload = !speaks ? 0 : random.nextInt(rare) == 0 ? 1 + random.nextInt(3000) : 1000;
      int shift = speaks && random.nextInt(rare) == 0 ? 1000 * (random.nextInt(5) - 3) : 0;
      segment.sequence = syn ? 0 : Math.max(1, next[end] + shift);
      next[end] = Math.max(next[end], segment.sequence + segment.payload);
      segment.acknowledgement = Math.max(1, next[1 - end] - 1000 * random.nextInt(3));
      tracker.accept(segment);
    }
    return time;
  }
}
