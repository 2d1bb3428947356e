package org.venotrace.replay.wired;

import org.venotrace.path.course.CrossTraffic;
import org.venotrace.replay.world.LossScript;
import org.venotrace.replay.world.Stage;
import org.venotrace.replay.world.World;
import org.venotrace.sim.Delay;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Timer;

/** What else crosses a world's bottleneck. */
interface OtherTraffic {
  OtherTraffic NONE = (stage, link, roundTrip, packetTime) -> Hop.NOWHERE;

  /**
   * Starts it, and returns the hop that takes its packets when they leave the link.
   *
   * @param packetTime the link's time for a full packet, in nanoseconds like the round trip
   */
  Hop start(Stage stage, Hop link, long roundTrip, double packetTime);

  /**
   * TCP flows, which take what the replayed ones leave.
   *
   * @param losses the random ones of each
   * @param distance their round trip, as a multiple of the world's
   */
  record Rivals(int count, String algorithm, LossScript losses, double distance)
      implements OtherTraffic {
    @Override
    public Hop start(Stage stage, Hop link, long roundTrip, double packetTime) {
      // Round trips that differ by a part of a packet's time would lock one flow out of the queue.
      double packets = Math.rint((distance - 1) * roundTrip / packetTime);
      long oneWay = Math.max(1, Math.round((roundTrip + packets * packetTime) / 2));
      Hop back =
          Reenactment.jitter(new Delay(stage.loop, oneWay, stage.nearEnd()), stage.random.split());
      for (int i = 0; i < count; i++) {
        long late = (long) ((stage.random.nextDouble() - 0.5) * roundTrip);
        stage.addDownload(algorithm, late, new World.Ways(link, back));
      }
      Hop forth = new Delay(stage.loop, oneWay, stage.farEnd());
      return losses.pattern(stage.random.split()).before(forth, Hop.NOWHERE);
    }
  }

  /**
   * Full packets at the times at which the recorded traffic took the link.
   *
   * @param secondsEach how much of the recorded link's time each one stands for
   */
  record Recorded(CrossTraffic cross, double secondsEach) implements OtherTraffic {
    @Override
    public Hop start(Stage stage, Hop link, long roundTrip, double packetTime) {
      Hop counted = stage.counted(link);
      double first = secondsEach * stage.random.nextDouble();
      new Timer(stage.loop) {
        private double taken = first;

        void setNext() {
          set(stage.start + (long) (cross.timeOf(taken) * 1e9));
          taken += secondsEach;
        }

        @Override
        protected void fire() {
          counted.accept(new Packet(Packet.CROSS_TRAFFIC, 0, stage.packetBytes()), loop.now());
          setNext();
        }
      }.setNext();
      return Hop.NOWHERE;
    }
  }
}
