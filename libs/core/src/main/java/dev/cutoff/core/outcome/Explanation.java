package dev.cutoff.core.outcome;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.spec.Words;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Why an applicant has the place they have, in words that can be sent to them. It names no other
 * applicant.
 */
public record Explanation(Placement placement, String summary, List<Reason> reasons) {
  /**
   * Why they did not get one better choice.
   *
   * @param queuePosition from 1; 0 if the project does not rank them
   * @param obstacle what stops the first in the queue; null if the project does not rank them
   */
  public record Reason(
      String project, int choice, int queuePosition, @Nullable Obstacle obstacle, String text) {}

  public Explanation {
    reasons = List.copyOf(reasons);
  }

  public static Explanation of(Standings standings, int applicant) {
    Market market = standings.market();
    Placement placement = Placement.of(market, standings.matching(), applicant);
    String summary =
        switch (placement.status()) {
          case PLACED ->
              "Placed at "
                  + title(market, standings.matching().projectOf(applicant))
                  + ", your "
                  + Words.ordinal(placement.choice())
                  + " choice.";
          case NOT_PLACED -> "Not placed.";
          case NO_CHOICES -> "Not placed, because you chose no project.";
        };
    return new Explanation(
        placement,
        summary,
        IntStream.range(0, standings.matching().choiceOf(applicant, market))
            .mapToObj(choice -> reason(standings, applicant, choice))
            .toList());
  }

  private static Reason reason(Standings standings, int applicant, int choice) {
    Market market = standings.market();
    int project = market.choices().get(applicant, choice);
    int rank = market.rankAt(market.choices().start(applicant) + choice);
    String subject = Words.ordinal(choice + 1) + " choice, " + title(market, project) + ": ";
    if (rank == Market.NONE) {
      return new Reason(
          market.projectId(project),
          choice + 1,
          0,
          null,
          subject + "it did not rank you, so it could not take you.");
    }
    Standing standing = standings.byProject().get(project);
    int position = standings.queues().indexOf(project, market.rankings().start(project) + rank) + 1;
    String inLine =
        standing.capacity() == 0
            ? ""
            : " You are " + (position == 1 ? "next" : Words.ordinal(position)) + " in line.";
    return new Reason(
        standing.project(),
        choice + 1,
        position,
        standing.obstacle(),
        subject + why(standing) + inLine);
  }

  private static String why(Standing standing) {
    if (standing.capacity() == 0) {
      return "it has no places.";
    }
    String taken =
        standing.filled() == 0
            ? ""
            : "it took "
                + Words.count(standing.filled(), "applicant")
                + " whom it ranks above you, and ";
    return taken
        + switch (standing.obstacle().kind()) {
          case FULL -> "is full.";
          case LIMIT -> standing.obstacle().describe() + " for the next in line.";
          case BUDGET -> standing.obstacle().describe() + " of paying for the next in line.";
          case NONE, OUTSIDE_RULE -> "a rule beyond the market's own stops the next in line.";
        };
  }

  private static String title(Market market, int project) {
    return "\"" + market.constraints().projects().get(project).label() + "\"";
  }
}
