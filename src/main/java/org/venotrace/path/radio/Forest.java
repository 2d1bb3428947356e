package org.venotrace.path.radio;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/**
 * Boosted decision trees (Friedman 2001) that give each of a few classes its chance. Every tree is
 * complete and its nodes are in heap order. A sign that is NaN counts as less than any threshold.
 */
final class Forest {
  /** Scores are stored in steps of this size. */
  static final double SCORE_STEP = 1.0 / 64;

  private static final int HEADER_BYTES = 8;

  private final int trees;
  private final int classes;
  private final int depth;
  private final int branches;
  private final int signNames;
  private final byte[] signs;
  private final float[] thresholds;
  private final byte[] scores;

  /**
   * Reads a table, which holds in turn: the hash of its signs' names (4 bytes), the number of trees
   * (2), of classes (1) and the depth (1); each branch's sign (1); each branch's threshold (a
   * float); and each leaf's score for each class (1).
   */
  Forest(byte[] table) {
    ByteBuffer in = ByteBuffer.wrap(table);
    signNames = in.getInt();
    trees = in.getShort();
    classes = in.get();
    depth = in.get();
    branches = (1 << depth) - 1;
    signs = new byte[trees * branches];
    thresholds = new float[signs.length];
    scores = new byte[trees * (branches + 1) * classes];
    in.get(signs).asFloatBuffer().get(thresholds);
    in.position(HEADER_BYTES + 5 * signs.length).get(scores);
  }

  /** Loads a table that lies beside this class and was fitted to these signs. */
  static Forest load(String name, Enum<?>[] signs) {
    try (InputStream in = Forest.class.getResourceAsStream(name)) {
      Forest forest = in == null ? null : new Forest(in.readAllBytes());
      if (forest == null || forest.signNames != hash(signs)) {
        throw new IllegalStateException(name + " is missing, or was fitted to other signs");
      }
      return forest;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int hash(Enum<?>[] signs) {
    int hash = 0;
    for (Enum<?> sign : signs) {
      hash = 31 * hash + sign.name().hashCode();
    }
    return hash;
  }

  double[] chances(float[] values) {
    double[] sums = new double[classes];
    for (int tree = 0; tree < trees; tree++) {
      int node = 0;
      for (int level = 0; level < depth; level++) {
        int at = tree * branches + node;
        node = 2 * node + (values[signs[at]] > thresholds[at] ? 2 : 1);
      }
      int leaf = (tree * (branches + 1) + node - branches) * classes;
      for (int k = 0; k < classes; k++) {
        sums[k] += scores[leaf + k] * SCORE_STEP;
      }
    }
    return softmax(sums);
  }

  /** Turns scores into chances, in place. */
  static double[] softmax(double[] scores) {
    double total = 0;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = StrictMath.exp(scores[k]);
      total += scores[k];
    }
    for (int k = 0; k < scores.length; k++) {
      scores[k] /= total;
    }
    return scores;
  }
}
