package dev.cutoff.core.outcome;

import dev.cutoff.core.audit.Obstacle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why an applicant has the place they have, with a reason for each project that they strictly
 * preferred. It names no other applicant. Only the words of {@link #forApplicant} can be sent to
 * them.
 */
public record Explanation(Placement placement, String summary, List<Reason> reasons) {
  /**
   * Why they did not get one better choice.
   *
   * @param choice from 1, once ties are broken
   * @param queuePosition from 1, among those whom the project accepts and did not take, which is no
   *     waiting list; 0 if it does not accept them
   * @param obstacle what stops the first in the queue; null if the project does not accept them
   * @param statedChoice from 1 in their own list, where a tie is one step
   */
  public record Reason(
      String project,
      int choice,
      int queuePosition,
      @Nullable Obstacle obstacle,
      String text,
      int statedChoice) {
    /** For an applicant whose list has no ties. */
    public Reason(
        String project, int choice, int queuePosition, @Nullable Obstacle obstacle, String text) {
      this(project, choice, queuePosition, obstacle, text, choice);
    }
  }

  public Explanation {
    reasons = List.copyOf(reasons);
  }

  /** For coordinators: it says whose money is short, by how much, and how many come first. */
  public static Explanation of(Standings standings, int applicant) {
    return of(standings, applicant, Backstory.NONE);
  }

  /** The same, with what the round knows beyond the market. */
  public static Explanation of(Standings standings, int applicant, Backstory backstory) {
    return new Explainer(standings, applicant, Explainer.Reader.COORDINATOR, backstory)
        .explanation();
  }

  /** For the applicant: its words and obstacles hold no amount, head count, limit or supervisor. */
  public static Explanation forApplicant(Standings standings, int applicant) {
    return forApplicant(standings, applicant, Backstory.NONE);
  }

  /** The same, with what the round knows beyond the market. */
  public static Explanation forApplicant(Standings standings, int applicant, Backstory backstory) {
    return new Explainer(standings, applicant, Explainer.Reader.APPLICANT, backstory).explanation();
  }
}
