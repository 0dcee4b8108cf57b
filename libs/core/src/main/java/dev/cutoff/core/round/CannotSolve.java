package dev.cutoff.core.round;

import java.util.List;

/** The market is valid, but cannot be solved as asked. The message says why, and what to change. */
public final class CannotSolve extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String[] applicants;
  private final boolean needsRelease;

  public CannotSolve(String reason) {
    this(reason, List.of(), false);
  }

  CannotSolve(String reason, List<String> applicants, boolean needsRelease) {
    super(reason);
    this.applicants = applicants.toArray(String[]::new);
    this.needsRelease = needsRelease;
  }

  /** The ids of those whose promised places do not fit together; empty for any other refusal. */
  public List<String> applicants() {
    return List.of(applicants);
  }

  /** Whether releasing the held places that do not fit would mend it. */
  public boolean needsRelease() {
    return needsRelease;
  }
}
