package dev.cutoff.files.report;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Standing;
import dev.cutoff.core.outcome.Standings;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Why an applicant has no place at all. Each counts under the first that is true of them. */
enum Hindrance {
  NO_CHOICES("chose no project"),
  DECLINED("declined a place"),
  NOT_ACCEPTED("had no choice that would accept them"),
  MONEY("chose a project that had room but no funded place left"),
  HEAD_COUNT("chose a project whose supervisors could take no more students"),
  LIMIT("chose a project that had reached a limit on places"),
  TEAM("chose a project that had too few places left for their team"),
  CLOSED("chose a project that did not run"),
  RULE("chose a project where another rule allowed no more"),
  FULL("found every choice that would accept them full");

  private final String words;

  Hindrance(String words) {
    this.words = words;
  }

  /** What follows a number of applicants. */
  String words() {
    return words;
  }

  /** How many of those without a place each one accounts for. */
  static Map<Hindrance, Integer> count(Standings standings) {
    Map<Hindrance, Integer> counts = new EnumMap<>(Hindrance.class);
    List<Hindrance> byProject =
        standings.byProject().stream().map(standing -> at(standing, standing.obstacle())).toList();
    for (int applicant = 0; applicant < standings.market().applicantCount(); applicant++) {
      if (standings.matching().projectOf(applicant) == Market.NONE) {
        counts.merge(of(standings, applicant, byProject), 1, Integer::sum);
      }
    }
    return counts;
  }

  private static Hindrance of(Standings standings, int applicant, List<Hindrance> byProject) {
    Allocation allocation = standings.allocation();
    if (allocation.stated().terms().declined(applicant).length > 0) {
      return DECLINED;
    }
    if (allocation.stated().lists().choices().count(applicant) == 0) {
      return NO_CHOICES;
    }
    Market witness = standings.market();
    Hindrance first = null;
    for (int choice = 0; choice < witness.choices().size(applicant) && first != MONEY; choice++) {
      int project = witness.choices().get(applicant, choice);
      Standing standing = standings.byProject().get(project);
      Hindrance met =
          !witness.constraints().hasRulesAboutPeople()
              ? byProject.get(project)
              : standings
                  .obstacleFor(applicant, project)
                  .map(obstacle -> at(standing, obstacle))
                  .orElse(null);
      if (met != null
          && (first == null || met.compareTo(first) < 0)
          && allocation.prefers(applicant, project)
          && witness.rankAt(witness.choices().start(applicant) + choice) != Market.NONE) {
        first = met;
      }
    }
    return first == null ? NOT_ACCEPTED : first;
  }

  private static Hindrance at(Standing standing, Obstacle obstacle) {
    if (standing.filled() >= standing.capacity()) {
      return FULL;
    }
    return switch (obstacle.kind()) {
      case FULL -> FULL;
      case BUDGET -> obstacle.inPlaces() ? HEAD_COUNT : MONEY;
      case LIMIT -> LIMIT;
      case CLOSED -> CLOSED;
      case TEAM -> TEAM;
      default -> RULE;
    };
  }
}
