package org.venotrace.analysis.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;

/** The blocks of most interest so far. Among equals, the earlier stay. */
final class KeptBlocks {
  private record Rated(PacketBlock block, int interest) implements Comparable<Rated> {
    @Override
    public int compareTo(Rated other) {
      return interest != other.interest
          ? Integer.compare(other.interest, interest)
          : Long.compare(block.firstOrdinal, other.block.firstOrdinal);
    }
  }

  private final TreeSet<Rated> bestFirst = new TreeSet<>();
  private int limit;

  void limitTo(int blocks) {
    limit = blocks;
    while (bestFirst.size() > limit) {
      bestFirst.pollLast();
    }
  }

  boolean wants(int interest) {
    return bestFirst.size() < limit || interest > bestFirst.last().interest();
  }

  void add(PacketBlock block, int interest) {
    bestFirst.add(new Rated(block, interest));
    limitTo(limit);
  }

  /** The best blocks in order of time, with neighbours joined. */
  List<Excerpt> excerpts(int blocks) {
    TreeMap<Long, PacketBlock> chosen = new TreeMap<>();
    for (Rated rated : bestFirst) {
      if (chosen.size() < blocks) {
        chosen.put(rated.block().firstOrdinal, rated.block());
      }
    }
    List<Excerpt> excerpts = new ArrayList<>();
    List<PacketBlock> run = new ArrayList<>();
    for (PacketBlock block : chosen.values()) {
      if (!run.isEmpty() && !run.get(run.size() - 1).leadsTo(block)) {
        excerpts.add(new Excerpt(run));
        run = new ArrayList<>();
      }
      run.add(block);
    }
    if (!run.isEmpty()) {
      excerpts.add(new Excerpt(run));
    }
    return excerpts;
  }
}
