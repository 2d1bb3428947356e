package org.venotrace.path.radio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.venotrace.path.radio.Booster.Example;

class ForestTest {
  /** One tree with one branch: above 2.5 in sign 1 the second class scores 1, else the first. */
  @Test
  void readsATableWrittenOutByteByByte() {
    ByteBuffer table = ByteBuffer.allocate(17).putInt(0).putShort((short) 1);
    table.put(new byte[] {2, 1, 1}).putFloat(2.5f).put(new byte[] {64, 0, 0, 64});
    Forest forest = new Forest(table.array());

    // e / (1 + e)
    assertArrayEquals(new double[] {0.2689, 0.7311}, forest.chances(new float[] {0, 3}), 1e-4);
    assertEquals(0.7311, forest.chances(new float[] {9, 2.5f})[0], 1e-4);
    assertEquals(0.7311, forest.chances(new float[] {9, Float.NaN})[0], 1e-4);
  }

  @Test
  void theFitLearnsChancesAndGivesTheSameBytesEachTime() {
    Random random = new Random(5);
    List<Example> examples = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      float[] signs = {random.nextInt(4), random.nextInt(4)};
      boolean second = random.nextDouble() < (signs[0] > 1 && signs[1] > 1 ? 0.9 : 0.2);
      examples.add(new Example(signs, new double[] {second ? 0 : 1, second ? 1 : 0}));
    }
    Booster.Shape shape = new Booster.Shape(120, 2, 0.1, 5);

    byte[] table = new Booster(examples, shape).fit(LinkSign.values());

    assertEquals(0.9, new Forest(table).chances(new float[] {3, 2})[1], 0.05);
    assertEquals(0.2, new Forest(table).chances(new float[] {3, 1})[1], 0.05);
    assertArrayEquals(table, new Booster(examples, shape).fit(LinkSign.values()));
  }

  @Test
  void aTableIsRefusedOnceItsSignsHaveChanged() {
    assertThrows(IllegalStateException.class, () -> Forest.load("link.forest", LossSign.values()));
  }

  /** The fit takes the seeds from 0 up. Most of these access points have a drop-tail queue. */
  @Test
  void theTablesHoldOnSimulatedPathsThatTheyHaveNotMet() {
    Forest loss = Forest.load("loss.forest", LossSign.values());
    double[] all = new double[2];
    double[] right = new double[2];
    for (int seed = 1; seed <= 12; seed++) {
      Crossing atSender = SimulatedTransfer.overWifi(-seed).get(0);
      for (LossSigns signs : LossSigns.of(atSender.arrivals(), Lessons.link(atSender))) {
        boolean queue = Mechanism.ofQueue(Lessons.lost(atSender, signs.hole)) > 0;
        boolean said = Mechanism.ofQueue(loss.chances(signs.values())) > 0.5;
        all[queue ? 1 : 0]++;
        right[queue ? 1 : 0] += said == queue ? 1 : 0;
      }
    }

    for (int cause = 0; cause < 2; cause++) {
      assertTrue(
          all[cause] > 50 && right[cause] > 0.8 * all[cause], right[cause] + "/" + all[cause]);
    }
  }
}
