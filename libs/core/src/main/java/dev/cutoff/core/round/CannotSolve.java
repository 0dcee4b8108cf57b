package dev.cutoff.core.round;

import dev.cutoff.core.remark.Remark;
import java.util.List;

/** The market is valid, but cannot be solved as asked. The message says why, and what to change. */
public final class CannotSolve extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Remark reason;
  private final String[] applicants;
  private final boolean needsRelease;

  public CannotSolve(String reason) {
    this(Remark.of(reason), List.of(), false);
  }

  CannotSolve(Remark reason, List<String> applicants, boolean needsRelease) {
    super(reason.toString());
    this.reason = reason;
    this.applicants = applicants.toArray(String[]::new);
    this.needsRelease = needsRelease;
  }

  public Remark reason() {
    return reason;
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
