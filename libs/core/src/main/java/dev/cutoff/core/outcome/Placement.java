package dev.cutoff.core.outcome;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.spec.Words;
import org.jspecify.annotations.Nullable;

/**
 * Where one applicant ends up.
 *
 * @param project empty if none
 * @param choice 1 for their first; 0 if none
 */
public record Placement(String applicant, String project, int choice, Status status) {
  /** Whether they have a place, and if not, whether they asked for any. */
  public enum Status {
    PLACED,
    NOT_PLACED,
    NO_CHOICES;

    public String words() {
      return Words.lower(this).replace('_', ' ');
    }
  }

  public static Placement of(Market market, Matching matching, int applicant) {
    int project = matching.projectOf(applicant);
    if (project != Market.NONE) {
      return new Placement(
          market.applicantId(applicant),
          market.projectId(project),
          matching.choiceOf(applicant, market) + 1,
          Status.PLACED);
    }
    return new Placement(
        market.applicantId(applicant),
        "",
        0,
        market.choices().size(applicant) == 0 ? Status.NO_CHOICES : Status.NOT_PLACED);
  }

  /** A placement in a few words; null stands for someone who is not in the market. */
  public static String describe(@Nullable Placement placement) {
    return placement == null
        ? "absent"
        : placement.choice == 0
            ? placement.status.words()
            : placement.project + " (" + Words.ordinal(placement.choice) + " choice)";
  }
}
