package org.venotrace.path.radio;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Fits a {@link Forest} by Newton steps on the cross-entropy. Each tree sees a random part of the
 * signs and of the examples, drawn from a fixed seed, so the same examples give the same bytes.
 */
final class Booster {
  /** The weight is what the example counts for each class. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Example(float[] signs, double[] weights) {}

  /**
   * @param step the share of each Newton step that is taken
   * @param caution curvature added to every leaf, which keeps those with few examples near 0
   */
  record Shape(int trees, int depth, double step, double caution) {}

  private static final int BINS = 32;
  private static final double SIGN_SHARE = 0.35;
  private static final double EXAMPLE_SHARE = 0.6;

  private final List<Example> examples;
  private final Shape shape;
  private final int classes;
  private final float[][] edges;
  private final byte[][] bins;
  private final double[][] scores;

  /** For each example, the slope for each class and then the curvature for each. */
  private final double[][] slopes;

  private final Random random = new Random(1);
  private final ByteBuffer signTable;
  private final ByteBuffer thresholdTable;
  private final ByteBuffer scoreTable;

  /** How much each sign has lowered the loss. */
  final double[] gains;

  Booster(List<Example> examples, Shape shape) {
    this.examples = examples;
    this.shape = shape;
    classes = examples.get(0).weights().length;
    int signs = examples.get(0).signs().length;
    edges = new float[signs][];
    bins = new byte[signs][examples.size()];
    gains = new double[signs];
    for (int sign = 0; sign < signs; sign++) {
      sortIntoBins(sign);
    }
    scores = new double[examples.size()][classes];
    slopes = new double[examples.size()][2 * classes];
    int leaves = 1 << shape.depth();
    signTable = ByteBuffer.allocate(shape.trees() * (leaves - 1));
    thresholdTable = ByteBuffer.allocate(4 * signTable.capacity());
    scoreTable = ByteBuffer.allocate(shape.trees() * leaves * classes);
  }

  /** Returns the table. */
  byte[] fit(Enum<?>[] signs) {
    for (int tree = 0; tree < shape.trees(); tree++) {
      grow();
    }
    return ByteBuffer.allocate(8 + 5 * signTable.capacity() + scoreTable.capacity())
        .putInt(Forest.hash(signs))
        .putShort((short) shape.trees())
        .put((byte) classes)
        .put((byte) shape.depth())
        .put(signTable.array())
        .put(thresholdTable.array())
        .put(scoreTable.array())
        .array();
  }

  /** The first edge is minus infinity, so NaN has a bin of its own. */
  private void sortIntoBins(int sign) {
    double[] known =
        examples.stream()
            .mapToDouble(e -> e.signs()[sign])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    List<Float> found = new ArrayList<>(List.of(Float.NEGATIVE_INFINITY));
    for (int bin = 1; bin < BINS - 1 && known.length > 0; bin++) {
      float edge = (float) known[(int) ((long) bin * known.length / (BINS - 1))];
      if (edge > found.get(found.size() - 1)) {
        found.add(edge);
      }
    }
    edges[sign] = new float[found.size()];
    for (int i = 0; i < found.size(); i++) {
      edges[sign][i] = found.get(i);
    }
    for (int i = 0; i < examples.size(); i++) {
      float value = examples.get(i).signs()[sign];
      while (bins[sign][i] < found.size() && value > edges[sign][bins[sign][i]]) {
        bins[sign][i]++;
      }
    }
  }

  private void grow() {
    int[] seen = draw(examples.size(), EXAMPLE_SHARE);
    for (int i : seen) {
      measureSlopes(i);
    }
    int[] nodes = new int[examples.size()];
    for (int level = 0; level < shape.depth(); level++) {
      split(1 << level, nodes, seen);
    }
    double[][] sums = new double[1 << shape.depth()][2 * classes];
    for (int i : seen) {
      add(sums[nodes[i]], 0, slopes[i]);
    }
    for (double[] sum : sums) {
      for (int k = 0; k < classes; k++) {
        double score = -shape.step() * sum[k] / (sum[classes + k] + shape.caution());
        long steps = Math.round(Math.max(-1, Math.min(1, score)) / Forest.SCORE_STEP);
        scoreTable.put((byte) steps);
        sum[k] = (double) steps * Forest.SCORE_STEP;
      }
    }
    for (int i = 0; i < nodes.length; i++) {
      for (int k = 0; k < classes; k++) {
        scores[i][k] += sums[nodes[i]][k];
      }
    }
  }

  private int[] draw(int from, double share) {
    int[] drawn = new int[from];
    int count = 0;
    for (int i = 0; i < from; i++) {
      if (random.nextDouble() < share) {
        drawn[count++] = i;
      }
    }
    return Arrays.copyOf(drawn, count);
  }

  private void measureSlopes(int i) {
    double[] weights = examples.get(i).weights();
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double[] chances = Forest.softmax(scores[i].clone());
    for (int k = 0; k < classes; k++) {
      slopes[i][k] = total * chances[k] - weights[k];
      slopes[i][classes + k] = total * chances[k] * (1 - chances[k]);
    }
  }

  /** Gives each node of a level its best branch, and moves the examples down to the next. */
  private void split(int width, int[] nodes, int[] seen) {
    int stride = 2 * classes;
    double[] best = new double[width];
    int[] bestSign = new int[width];
    int[] bestEdge = new int[width];
    for (int sign : draw(edges.length, SIGN_SHARE)) {
      double[] sums = new double[width * BINS * stride];
      for (int i : seen) {
        add(sums, (nodes[i] * BINS + bins[sign][i]) * stride, slopes[i]);
      }
      for (int node = 0; node < width; node++) {
        int first = node * BINS * stride;
        for (int at = first + stride; at < first + BINS * stride; at++) {
          sums[at] += sums[at - stride];
        }
        for (int edge = 0; edge < edges[sign].length; edge++) {
          double gain = gain(sums, first + edge * stride, first + (BINS - 1) * stride);
          if (gain > best[node]) {
            best[node] = gain;
            bestSign[node] = sign;
            bestEdge[node] = edge;
          }
        }
      }
    }
    for (int node = 0; node < width; node++) {
      gains[bestSign[node]] += best[node];
      signTable.put((byte) bestSign[node]);
      thresholdTable.putFloat(edges[bestSign[node]][bestEdge[node]]);
    }
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = 2 * nodes[i] + (bins[bestSign[nodes[i]]][i] > bestEdge[nodes[i]] ? 1 : 0);
    }
  }

  /** From the running sums up to an edge, and up to the end. */
  private double gain(double[] sums, int left, int all) {
    double gain = 0;
    for (int k = 0; k < classes; k++) {
      int curve = classes + k;
      gain += worth(sums[left + k], sums[left + curve]) - worth(sums[all + k], sums[all + curve]);
      gain += worth(sums[all + k] - sums[left + k], sums[all + curve] - sums[left + curve]);
    }
    return gain;
  }

  private double worth(double slope, double curvature) {
    return slope * slope / (curvature + shape.caution());
  }

  private static void add(double[] sums, int at, double[] values) {
    for (int k = 0; k < values.length; k++) {
      sums[at + k] += values[k];
    }
  }
}
