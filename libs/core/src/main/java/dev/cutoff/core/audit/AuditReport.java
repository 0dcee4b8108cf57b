package dev.cutoff.core.audit;

import dev.cutoff.core.spec.Words;
import java.util.List;

/** The highest level that a matching reaches, and evidence against the next. */
public record AuditReport(Level level, List<Finding> evidence) {
  public AuditReport {
    evidence = List.copyOf(evidence);
  }

  /** Returns the level, or throws if it is below the one due: such a result must not be shown. */
  public Level require(Level due) {
    if (!level.reaches(due)) {
      throw new IllegalStateException(
          "The audit found the matching only "
              + Words.lower(level)
              + ", not "
              + Words.lower(due)
              + evidence.stream().map(finding -> ": " + finding.text()).findFirst().orElse("."));
    }
    return level;
  }
}
