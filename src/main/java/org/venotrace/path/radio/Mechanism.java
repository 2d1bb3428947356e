package org.venotrace.path.radio;

/** The ways in which a path with a Wi-Fi hop loses a packet. */
enum Mechanism {
  /** The radio used up its attempts. */
  RETRIES(false),
  /** The station left the channel or its access point while the frame was on its way. */
  ABSENCE(false),
  /** It vanished elsewhere on the path, with no queue or stall to do with it. */
  WIRE(false),
  /** A queue dropped it for waiting too long: CoDel, or a frame's lifetime. */
  MANAGED_QUEUE(true),
  /** A queue had no room for it. */
  FULL_QUEUE(true),
  /** The access point's buffer for an absent station had no room for it. */
  SLEEP_BUFFER(true);

  final boolean isQueue;

  Mechanism(boolean isQueue) {
    this.isQueue = isQueue;
  }

  /** The chance of any queue, from that of each mechanism. */
  static double ofQueue(double[] chances) {
    double sum = 0;
    for (Mechanism mechanism : values()) {
      sum += mechanism.isQueue ? chances[mechanism.ordinal()] : 0;
    }
    return sum;
  }

  /** Multiplies the odds of this mechanism against the others. */
  void weigh(double[] chances, double factor) {
    chances[ordinal()] *= factor;
    double total = 0;
    for (double chance : chances) {
      total += chance;
    }
    for (int i = 0; i < chances.length; i++) {
      chances[i] /= total;
    }
  }

  /** The likeliest of the queues, or of the others. */
  static Mechanism likeliest(double[] chances, boolean queue) {
    Mechanism best = queue ? MANAGED_QUEUE : RETRIES;
    for (Mechanism mechanism : values()) {
      if (mechanism.isQueue == queue && chances[mechanism.ordinal()] > chances[best.ordinal()]) {
        best = mechanism;
      }
    }
    return best;
  }
}
