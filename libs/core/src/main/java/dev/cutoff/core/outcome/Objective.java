package dev.cutoff.core.outcome;

/** What the goal {@code best} aims for, among the matchings that place the most. */
public enum Objective {
  /** The least sum of stated choices. */
  TOTAL("a lower sum of choices"),
  /** The most first choices, then the most seconds, and so on. */
  FIRSTS("more first choices, or failing that more seconds, and so on"),
  /** The fewest at the worst choice, then at the next worst, and so on. */
  WORST("fewer at the worst choice, or failing that at the next worst, and so on"),
  /**
   * The least sum of (load - target) squared over the supervisors, and then as {@link #TOTAL}. A
   * fair move may remain.
   */
  EVEN("more even loads, or failing that a lower sum of choices");

  private final String better;

  Objective(String better) {
    this.better = better;
  }

  /** What a better matching would have, in words. */
  String better() {
    return better;
  }
}
