package org.venotrace.replay.wired;

import java.util.BitSet;
import java.util.List;
import org.venotrace.path.course.Passages;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;

/**
 * Congestive drops that the flow did not bring about: it had few packets queued, so others had
 * filled that queue or another. Each waits for both its time and its position: a faster sender
 * meets no more of them in a second, and a slower one no more for each packet.
 *
 * @param whole the end of the recording, after which they repeat
 */
record ForeignDrops(List<Place> drops, Place whole) {
  static final ForeignDrops NONE = new ForeignDrops(List.of(), new Place(1, 1));

  /** Since the first data. */
  record Place(double seconds, int packets) {}

  static ForeignDrops of(Passages line, BitSet rows) {
    return new ForeignDrops(
        rows.stream().mapToObj(row -> new Place(line.sent[row] - line.sent[0], row)).toList(),
        new Place(line.sent[line.size - 1] - line.sent[0], line.size));
  }

  Hop before(Hop next, Hop dropped, long start) {
    if (drops.isEmpty()) {
      return next;
    }
    return new Hop() {
      private long packets;
      private int done;

      @Override
      public void accept(Packet packet, long time) {
        Place place = drops.get(done % drops.size());
        long rounds = done / drops.size();
        boolean due =
            packets++ >= rounds * whole.packets + place.packets
                && (time - start) / 1e9 >= rounds * whole.seconds + place.seconds;
        done += due ? 1 : 0;
        (due ? dropped : next).accept(packet, time);
      }
    };
  }
}
