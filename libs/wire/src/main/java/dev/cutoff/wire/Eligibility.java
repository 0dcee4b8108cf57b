package dev.cutoff.wire;

import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Programmes;
import dev.cutoff.v1.Project;
import java.util.Optional;

/** Whether choosing a project could lead anywhere. */
public final class Eligibility {
  private Eligibility() {}

  /** Why an applicant of this programme cannot be placed there, if they cannot. */
  public static Optional<String> bar(Project project, String programme) {
    if (project.getCapacity() == 0) {
      return Optional.of("It has no places");
    }
    return Programmes.of(project.getOpenToList()).admit(programme)
        ? Optional.empty()
        : Optional.of("It is open only to " + Words.list(project.getOpenToList()));
  }
}
