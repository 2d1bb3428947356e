package org.venotrace.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.flow.Script.stamped;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.flow.ledger.ByteRanges;
import org.venotrace.packet.Segment;

class FlowTrackerTest {
  @Test
  void anIdleFlowIsHandedOverBeforeTheCaptureEnds() {
    Script script = new Script().open(0, 40).data(100, 1);
    script.clientPort++;
    assertEquals(0, script.data(500_000, 1).flows.size());
    assertEquals(1, script.data(700_000, 1001).flows.size());
  }

  @Test
  void atTheLimitTheLongestIdleConnectionGoesAndIsCounted() {
    Script script = manyConnections(new Script(TrackerOptions.DEFAULT, 10), 25);
    assertEquals(15, script.finish().evictedConnections());
    assertEquals(
        LongStream.rangeClosed(1, 25).boxed().toList(),
        script.flows.stream().map(Flow::number).toList());
  }

  @Test
  void shardsShareOutTheConnectionsWithBothDirections() {
    List<Integer> ports = new ArrayList<>();
    for (int shard = 0; shard < 3; shard++) {
      Script script = manyConnections(new Script(new TrackerOptions(null, shard, 3), 1000), 900);
      assertEquals(0, script.finish().flowsWithoutAcks());
      assertEquals(300, script.flows.size(), 50);
      script.flows.forEach(flow -> ports.add(flow.destination().port()));
    }
    assertEquals(900, ports.size());
    assertEquals(900, ports.stream().distinct().count());
  }

  private static Script manyConnections(Script script, int count) {
    for (int i = 0; i < count; i++, script.clientPort++) {
      script.data(i, 1).ack(i + 0.5, 1001);
    }
    return script;
  }

  @Test
  void aLongFlowComesInStretchesThatLoseNothing() {
    Script script = new Script().open(0, 40);
    int rounds = 30_000;
    for (int round = 0; round < rounds; round++) {
      long seq = 1 + 2000L * round;
      double time = 100.0 * (round + 1);
      script
          .data(time, seq, seq + 1000)
          .ack(time + 40, seq, seq + 1000, seq + 2000)
          .data(time + 50, seq)
          .ack(time + 90, seq + 2000);
    }
    assertEquals(2, script.traces.size(), "handed over while the flow runs");
    assertEquals(rounds, script.losses().stream().distinct().count());
    assertEquals(rounds, script.flow().counts().losses());
    assertEquals(
        List.of(0L, 32768L, 65536L), script.traces.stream().map(Trace::firstOrdinal).toList());
    assertEquals(List.of(false, false, true), script.traces.stream().map(Trace::isLast).toList());
  }

  @Property(tries = 150, seed = "1")
  void anyPacketsGiveConsistentFlows(@ForAll long seed) {
    assertConsistent(seed, 1500);
  }

  @Property(tries = 2, seed = "3")
  void anyPacketsGiveConsistentStretches(@ForAll long seed) {
    assertConsistent(seed, 120_000);
  }

  private static void assertConsistent(long seed, int packets) {
    Random random = new Random(seed);
    Script script = new Script();
    script.numbered = random.nextBoolean();
    script.sack = random.nextBoolean();
    if (random.nextBoolean()) {
      script.open(random.nextInt(3) * 20, random.nextInt(3) * 20);
    }
    double time = 100;
    long near = 1;
    for (int i = 0; i < packets; i++) {
      time += random.nextInt(20) == 0 ? 300 : random.nextInt(4);
      near += random.nextInt(700);
      script.skip(random.nextInt(8) == 0 ? 1 : 0).send(anyPacket(script, random, time, near));
    }
    script.finish();
    for (int i = 0; i < script.flows.size(); i++) {
      Trace trace = script.traces.get(i);
      long lostRows =
          LongStream.range(0, trace.size())
              .filter(row -> trace.fate((int) row) == Fate.LOST)
              .count();
      assertEquals(lostRows, trace.losses().size());
      Flow.Counts counts = script.flows.get(i).counts();
      assertTrue(
          counts.spuriousRetransmissions() >= 0
              && counts.spuriousRetransmissions() <= counts.retransmissions());
      assertTrue(counts.missedSegments() >= 0);
    }
  }

  private static Segment anyPacket(Script script, Random random, double time, long near) {
    int grain = random.nextInt(4) == 0 ? 1 : 1000;
    long seq = (near + random.nextInt(20_000) - 10_000) / grain * grain + 1;
    Segment segment =
        random.nextBoolean()
            ? script.fromServer(time, seq, grain == 1 ? 1 + random.nextInt(3000) : 1000)
            : script.fromClient(
                time, random.nextBoolean() ? seq - 12_000 : (near / 9000 - 2) * 9000 + 1);
    segment.sackBlocks = script.sack ? random.nextInt(4) : 0;
    for (int edge = 0; edge < 2 * segment.sackBlocks; edge++) {
      segment.sackEdges[edge] = script.serverStart + (int) seq + grain * (random.nextInt(20) - 15);
    }
    segment.flags |= near < 500_000 && random.nextInt(300) == 0 ? random.nextInt(256) : 0;
    segment.window = random.nextInt(30) == 0 ? 0 : segment.window;
    return random.nextBoolean()
        ? stamped(segment, (int) time, (int) time - random.nextInt(60))
        : segment;
  }

  @Property(tries = 200, seed = "2")
  void uniqueBytesAreTheUnionOfTheRanges(@ForAll long seed) {
    Random random = new Random(seed);
    ByteRanges ranges = new ByteRanges();
    BitSet union = new BitSet();
    for (int i = 0; i < 40; i++) {
      int start = random.nextInt(500);
      int end = start + 1 + random.nextInt(30);
      union.set(start, end);
      ranges.add(start, end);
      assertEquals(union.cardinality(), ranges.bytes());
    }
  }

  /** The examples of RFC 5952 section 4. */
  @ParameterizedTest
  @CsvSource({
    "20010db800000000, 0000000000020001, 2001:db8::2:1",
    "20010db800000001, 0001000100010001, 2001:db8:0:1:1:1:1:1",
    "2001000000000001, 0000000000000001, 2001:0:0:1::1",
    "20010db800000000, 0001000000000001, 2001:db8::1:0:0:1",
    "0, 1, ::1",
    "0, ffffc0000201, 192.0.2.1"
  })
  void addressesAreWrittenShort(String high, String low, String expected) {
    assertEquals(
        expected,
        new Endpoint(Long.parseUnsignedLong(high, 16), Long.parseUnsignedLong(low, 16), 1)
            .address());
  }
}
