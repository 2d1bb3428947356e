package org.venotrace.replay.wired;

import java.util.SplittableRandom;
import org.venotrace.path.course.Lag;
import org.venotrace.path.course.ReturnPath;
import org.venotrace.replay.world.Stage;
import org.venotrace.replay.world.World;
import org.venotrace.sim.Hop;
import org.venotrace.sim.link.DropTailLink;
import org.venotrace.sim.link.Service;

/** What a world's ACKs meet, apart from the delay. */
interface AckRoute {
  /** Returns the hop that takes them; {@code forth} is the way into the bottleneck's queue. */
  Hop lay(Stage stage, Hop home, Hop forth);

  /**
   * A queue on the way back may be an upload's, the ACKs' own, or neither's; the match will tell.
   */
  static AckRoute draw(
      ReturnPath path, int packetBytes, int ackBytes, boolean alone, SplittableRandom random) {
    double kind = random.nextDouble();
    double rate = path.bitsPerSecond() * StrictMath.pow(1.3, 2 * random.nextDouble() - 1);
    // ACKs take places in the queue but hardly any time, so it holds more than the wait shows.
    double queuedBytes = path.longest() * rate / 8 * (1 + 0.3 * random.nextDouble());
    if (kind < 0.2 && !alone) {
      return new Delays(path.waits());
    }
    boolean upload = kind < 0.85;
    int buffer = (int) Math.max(2, queuedBytes / (upload ? packetBytes : ackBytes));
    return new SlowLink(rate, buffer, upload && !alone);
  }

  /** The recorded waits, at their times. */
  record Delays(Lag lag) implements AckRoute {
    @Override
    public Hop lay(Stage stage, Hop home, Hop forth) {
      return Reenactment.lagging(lag, home, stage.start);
    }
  }

  /** A link behind a drop-tail queue, which an upload may fill. */
  record SlowLink(double bitsPerSecond, int buffer, boolean upload) implements AckRoute {
    @Override
    public Hop lay(Stage stage, Hop home, Hop forth) {
      Hop link = new DropTailLink(Service.atRate(bitsPerSecond), buffer, home, Hop.NOWHERE);
      if (upload) {
        stage.addUpload("cubic", 0, new World.Ways(link, forth));
      }
      return link;
    }
  }
}
