package dev.cutoff.core.audit;

/** How stable a matching is. Each level includes those before it. */
public enum Level {
  /**
   * It breaks a capacity, a minimum, a limit, a budget, a rule about people or a promise, or pairs
   * two who do not both list each other.
   */
  INFEASIBLE,
  /** Feasible, but someone waits at a project that holds an applicant it ranks lower. */
  UNFAIR,
  FAIR,
  /** No project with a queue could take one more. */
  WEAK,
  /**
   * No project's first waiting applicant could move there. With rules about people: no fair move is
   * left.
   */
  CUTOFF,
  /** No waiting applicant could move. */
  STRONG;

  public boolean reaches(Level other) {
    return compareTo(other) >= 0;
  }
}
