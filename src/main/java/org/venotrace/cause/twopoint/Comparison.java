package org.venotrace.cause.twopoint;

/**
 * Veno's verdicts against what a second capture showed: Table I of Fu and Liew 2003.
 *
 * @param byFastRetransmit one count for each recovery that ACKs began, by the loss that began it
 * @param undecided losses left out, because the second capture or Veno's rule did not tell
 */
public record Comparison(Table byLoss, Table byFastRetransmit, long undecided) {
  /** Each name gives the true cause first, then Veno's verdict. */
  public record Table(
      long congestiveCalledRandom,
      long randomCalledRandom,
      long congestiveCalledCongestive,
      long randomCalledCongestive) {
    public Table plus(Table other) {
      return new Table(
          congestiveCalledRandom + other.congestiveCalledRandom,
          randomCalledRandom + other.randomCalledRandom,
          congestiveCalledCongestive + other.congestiveCalledCongestive,
          randomCalledCongestive + other.randomCalledCongestive);
    }
  }

  public Comparison plus(Comparison other) {
    return new Comparison(
        byLoss.plus(other.byLoss),
        byFastRetransmit.plus(other.byFastRetransmit),
        undecided + other.undecided);
  }
}
