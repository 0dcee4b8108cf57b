package dev.cutoff.wire;

import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Programmes;
import dev.cutoff.core.spec.internal.Selector;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Project;
import java.util.Optional;

/** Whether choosing a project could lead anywhere. */
public final class Eligibility {
  private Eligibility() {}

  /** Whether the applicant passes the project's selector. Take both as a coordinator sees them. */
  public static boolean meetsRequirement(Project project, Applicant applicant) {
    return project.getRequires().isEmpty()
        || Selector.of(project.getRequires())
            .on(Attributes.OF_APPLICANTS)
            .test(
                new MarketDecoder(MarketPart.newBuilder().addApplicants(applicant).build())
                    .market()
                    .applicants()
                    .get(0));
  }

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
