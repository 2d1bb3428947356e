package org.venotrace.cause.published;

/** The method that gives each loss its cause. */
public enum Classifier {
  /** Weighs all that the capture shows, with hindsight. */
  EVIDENCE,
  /** Veno's backlog rule. */
  VENO,
  BIAZ,
  MBIAZ,
  SPIKE,
  ZIGZAG,
  ZBS
}
