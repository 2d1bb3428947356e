package org.venotrace.replay.world;

import static org.venotrace.sim.EventLoop.SECOND;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Demand;
import org.venotrace.sim.Outcome;
import org.venotrace.sim.Source;
import org.venotrace.sim.Stack;
import org.venotrace.sim.Transport;
import org.venotrace.sim.linux.LinuxStack;
import org.venotrace.sim.linux.ReceiverHabits;
import org.venotrace.sim.linux.SenderHabits;

/**
 * Runs the senders on the path that each case was set up with, and prints their errors against the
 * real runs, with both counts of resends. No capture is read, so this is the simulator's own error.
 * The arguments are the folders of cases.
 */
public final class TruePathEvaluation {
  private static final int SEEDS = 3;
  private static final int WINDOW_SEGMENTS = (3 << 20) / LabWorld.SEGMENT_BYTES;

  private TruePathEvaluation() {}

  public static void main(String[] arguments) throws IOException {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (String argument : arguments) {
      Path folder = Path.of(argument);
      JsonNode facts = new ObjectMapper().readTree(folder.resolve("case.json").toFile());
      LabWorld world = LabWorld.of(folder, facts);
      System.out.printf(Locale.ROOT, "%-15s", folder.getFileName());
      for (Map.Entry<String, JsonNode> real : facts.get("what_if").properties()) {
        Outcome outcome = median(world, real.getKey());
        double error = outcome.goodputBps() / real.getValue().get("goodput_bps").asDouble() - 1;
        errors.accept(Math.min(1, Math.abs(error)));
        System.out.printf(
            Locale.ROOT,
            " %.4s %+4.0f%% %5d/%-5d",
            real.getKey(),
            100 * error,
            outcome.retransmissions(),
            real.getValue().get("retransmissions").asInt());
      }
      System.out.println();
    }
    System.out.printf(Locale.ROOT, "mean error %.1f%%%n", 100 * errors.getAverage());
  }

  static Outcome median(LabWorld world, String algorithm) {
    return LongStream.range(0, SEEDS)
        .mapToObj(seed -> run(world, algorithm, seed))
        .sorted(Comparator.comparingDouble(Outcome::goodputBps))
        .toList()
        .get(SEEDS / 2);
  }

  private static Stack stack(JsonNode facts) {
    long batch = 1000 * facts.path("batch_us").asLong() * facts.path("offload").asLong();
    return LinuxStack.standard()
        .with(ReceiverHabits.LINUX.withBatches(batch))
        .with(
            SenderHabits.PLAIN
                .withEcn(facts.path("ecn").asBoolean())
                .withFairQueue(facts.path("pacing").asText().equals("fq")));
  }

  /** Of the first stream. */
  private static Outcome run(LabWorld world, String algorithm, long seed) {
    JsonNode facts = world.facts();
    Stack stack = stack(facts);
    int streams = facts.path("streams").asInt(1);
    Transport transport =
        new Transport(LabWorld.SEGMENT_BYTES, 52, WINDOW_SEGMENTS, true, world.roundTrip());
    Stage stage = new Stage(seed, stack, transport, streams, (packet, cause) -> {});
    World.Ways ways = world.lay(stage);
    List<Source> sources = new ArrayList<>();
    for (int flow = 0; flow < streams; flow++) {
      Demand demand = Demand.of(facts.get("bytes").asLong(), stage.start + flow * 200_000L);
      ConnectionPlan plan = stage.plan(flow, algorithm, demand);
      sources.add(stack.source(plan, ways.segments()));
      stage.join(flow, sources.get(flow), stack.receiver(plan, ways.acks()));
    }
    sources.get(0).application().onFinish(stage.loop::stop);
    stage.loop.runUntil(900 * SECOND);
    return sources.get(0).outcome();
  }
}
