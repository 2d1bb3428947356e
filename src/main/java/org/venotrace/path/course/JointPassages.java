package org.venotrace.path.course;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * The packets of flows that share a path, as one stream in the order in which they were captured.
 * Each flow's delays are moved to those of the flow with the shortest round trip.
 */
public final class JointPassages extends Passages {
  private final List<FlowPassages> flows;
  private final int[] flowOf;
  private final int[] rowOf;
  private final int[][] places;
  private final double[] offsets;
  private final double[] detours;

  JointPassages(List<FlowPassages> flows) {
    super(flows.stream().mapToInt(flow -> flow.size).sum(), flows.get(0).packetBytes());
    this.flows = flows;
    flowOf = new int[size];
    rowOf = new int[size];
    places = flows.stream().map(flow -> new int[flow.size]).toArray(int[][]::new);
    long origin = flows.stream().mapToLong(flow -> flow.trace.time(0)).min().orElseThrow();
    offsets = flows.stream().mapToDouble(flow -> flow.offsetFrom(origin)).toArray();
    leastDelay = flows.stream().mapToDouble(flow -> flow.leastDelay).min().orElseThrow();
    tick = flows.stream().mapToDouble(flow -> flow.tick).max().orElseThrow();
    detours = flows.stream().mapToDouble(flow -> leastDelayTo(flow) - leastDelay).toArray();
    int[] next = new int[flows.size()];
    for (int place = 0; place < size; place++) {
      int flow = earliest(next);
      take(place, flow, next[flow]++);
    }
  }

  private int earliest(int[] next) {
    int best = -1;
    long time = 0;
    for (int flow = 0; flow < next.length; flow++) {
      FlowPassages line = flows.get(flow);
      if (next[flow] < line.size && (best < 0 || line.trace.time(next[flow]) < time)) {
        best = flow;
        time = line.trace.time(next[flow]);
      }
    }
    return best;
  }

  private void take(int place, int flow, int row) {
    FlowPassages line = flows.get(flow);
    flowOf[place] = flow;
    rowOf[place] = row;
    places[flow][row] = place;
    sent[place] = line.sent[row] + offsets[flow];
    arrived[place] = line.arrived[row] + offsets[flow] - detour(flow);
    bytes[place] = line.bytes[row];
    refused[place] = line.refused[row];
  }

  public List<FlowPassages> flows() {
    return flows;
  }

  /** The index of the flow whose packet stands at a place. */
  public int flow(int place) {
    return flowOf[place];
  }

  /** That packet's row in its own flow. */
  public int row(int place) {
    return rowOf[place];
  }

  public int place(int flow, int row) {
    return places[flow][row];
  }

  /** When a flow sent its first packet, since the first of all. */
  public double start(int flow) {
    return Math.max(0, sent[places[flow][0]] - sent[0]);
  }

  /** By how much a flow's round trip exceeds the shortest. Flows to one host have the same. */
  public double detour(int flow) {
    return detours[flow];
  }

  private double leastDelayTo(FlowPassages flow) {
    String host = flow.flow.destination().address();
    return flows.stream()
        .filter(other -> other.flow.destination().address().equals(host))
        .mapToDouble(other -> other.leastDelay)
        .min()
        .orElseThrow();
  }

  /** The places of one kind of drop. */
  BitSet placesOf(Function<PathCourse.Drops, BitSet> rows) {
    BitSet all = new BitSet();
    for (int flow = 0; flow < places.length; flow++) {
      int[] own = places[flow];
      rows.apply(flows.get(flow).drops).stream().forEach(row -> all.set(own[row]));
    }
    return all;
  }
}
