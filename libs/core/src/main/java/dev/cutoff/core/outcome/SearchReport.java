package dev.cutoff.core.outcome;

/** What a search has shown. */
public sealed interface SearchReport {
  /** For the goal {@code largest}: no cutoff stable matching places more than {@code bound}. */
  record Largest(int placed, int bound) implements SearchReport {
    public boolean proven() {
      return placed == bound;
    }
  }

  /** For the goal {@code strong}: whether a strongly stable matching exists. */
  enum Strong implements SearchReport {
    FOUND,
    NONE,
    UNKNOWN
  }
}
