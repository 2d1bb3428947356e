package org.venotrace;

import java.util.List;

/**
 * The leading flows of two captures, side by side.
 *
 * @param answer what changed, in a few plain sentences
 * @param beyondChance whether the goodputs differ by more than the transfers' own variation
 *     explains
 * @param measures the rows of compare.csv
 * @param warnings what makes the two unlike, and the warnings of each
 */
public record BeforeAndAfter(
    String answer,
    boolean beyondChance,
    List<Row> measures,
    List<String> warnings,
    Result before,
    Result after) {
  /** The values are as the table spells them, and empty where they are not known. */
  public record Row(String measure, String before, String after) {}
}
