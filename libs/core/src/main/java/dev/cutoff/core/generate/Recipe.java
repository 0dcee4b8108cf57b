package dev.cutoff.core.generate;

/**
 * The shape of a synthetic market.
 *
 * @param choices the length of every applicant's list
 * @param pool how many projects draw on one pool of supervisors
 */
public record Recipe(Kind kind, int applicants, int projects, int choices, int pool, long seed) {
  public static final int DEFAULT_CHOICES = 6;
  public static final int DEFAULT_POOL = 60;

  /** What constrains the head counts. */
  public enum Kind {
    /** Pooled budgets, with equal costs and shares. */
    BUDGETS,
    /** One whole-number quota for every five projects. */
    REGIONS,
    /** Capacities only. */
    CLASSIC,
    /** Pooled budgets with unequal costs and shares, and overlapping limits. */
    MIXED
  }

  /** The usual shape: a project for every four applicants. */
  public static Recipe of(Kind kind, int applicants, long seed) {
    return new Recipe(
        kind, applicants, Math.max(2, applicants / 4), DEFAULT_CHOICES, DEFAULT_POOL, seed);
  }

  public Recipe withPool(int projectsInPool) {
    return new Recipe(kind, applicants, projects, choices, projectsInPool, seed);
  }
}
