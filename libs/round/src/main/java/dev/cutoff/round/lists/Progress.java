package dev.cutoff.round.lists;

import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Project;
import dev.cutoff.wire.Appraisals;
import dev.cutoff.wire.Eligibility;
import java.util.Collection;
import java.util.function.Predicate;

/**
 * How far a ranking has come.
 *
 * @param open those who could be placed there, and are neither ranked nor refused
 */
public record Progress(int applicants, int ranked, int refused, int open) {
  public static final Progress NONE = new Progress(0, 0, 0, 0);

  /** Of those who chose one project. */
  public static Progress of(
      Project project, Appraisals.Said said, Collection<Applicant> applicants) {
    return of(said, applicants, applicant -> isEligible(project, applicant));
  }

  public static Progress of(
      Appraisals.Said said, Collection<Applicant> applicants, Predicate<Applicant> isEligible) {
    int ranked = 0;
    int refused = 0;
    int open = 0;
    for (Applicant applicant : applicants) {
      if (said.ranked().contains(applicant.getId())) {
        ranked++;
      } else if (said.refused().contains(applicant.getId())) {
        refused++;
      } else if (isEligible.test(applicant)) {
        open++;
      }
    }
    return new Progress(applicants.size(), ranked, refused, open);
  }

  public static boolean isEligible(Project project, Applicant applicant) {
    return Eligibility.bar(project, applicant.getProgramme()).isEmpty()
        && Eligibility.meetsRequirement(project, applicant);
  }

  public boolean isDue() {
    return open > 0;
  }

  public Progress plus(Progress other) {
    return new Progress(
        applicants + other.applicants,
        ranked + other.ranked,
        refused + other.refused,
        open + other.open);
  }

  public String words() {
    if (ranked + refused + open == 0) {
      return "Nobody to rank";
    }
    return !isDue() ? "Done" : ranked + refused == 0 ? "Not yet" : open + " to rank";
  }
}
