package dev.cutoff.core.audit;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * Finds the pairs that block a matching where each supervisor has one ranking, by the definition of
 * Abraham, Irving and Manlove. Nobody who is fixed can be displaced, and ties fall by the lottery.
 */
public final class SupervisorAudit {
  private static final int NOBODY = -1;

  private SupervisorAudit() {}

  /** Takes a feasible matching of the market in force, where each project has one supervisor. */
  public static List<Finding> blockingPairs(
      StatedMarket stated, TiedMarket inForce, Matching matching) {
    Market market = inForce.drawn();
    Constraints constraints = market.constraints();
    IntBinaryOperator position = positions(stated);
    int[] counts = matching.headCounts(market.projectCount());
    long[] spent = new long[constraints.supervisorCount()];
    int[] lowestAt = new int[counts.length];
    int[] lowestWith = new int[spent.length];
    Arrays.fill(lowestAt, NOBODY);
    Arrays.fill(lowestWith, NOBODY);
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      int project = matching.projectOf(applicant);
      if (project != Market.NONE) {
        int supervisor = constraints.teams().get(project, 0);
        int own =
            inForce.promised().projectOf(applicant) == project
                ? NOBODY
                : position.applyAsInt(applicant, project);
        spent[supervisor] += constraints.cost(project);
        lowestAt[project] = Math.max(lowestAt[project], own);
        lowestWith[supervisor] = Math.max(lowestWith[supervisor], own);
      }
    }
    List<Finding> findings = new ArrayList<>();
    IntLists queues = Queues.of(market, matching);
    for (int project = 0; project < counts.length; project++) {
      if (constraints.projects().get(project).isStandIn()) {
        continue;
      }
      int supervisor = constraints.teams().get(project, 0);
      boolean hasRoom = counts[project] < constraints.capacity(project);
      boolean hasMoney =
          spent[supervisor] + constraints.cost(project) <= constraints.budget(supervisor);
      for (int slot : queues.toArray(project)) {
        int applicant = market.rankings().at(slot);
        int place = matching.projectOf(applicant);
        boolean isTheirs = place != Market.NONE && constraints.teams().get(place, 0) == supervisor;
        if ((hasRoom && (hasMoney || isTheirs))
            || position.applyAsInt(applicant, project)
                < (hasRoom ? lowestWith[supervisor] : lowestAt[project])) {
          findings.add(
              new Finding(
                  applicant,
                  project,
                  Words.quote(market.applicantId(applicant))
                      + " would rather be at "
                      + Words.quote(market.projectId(project))
                      + ", and "
                      + Words.quote(constraints.supervisorId(supervisor))
                      + " would take them there."));
        }
      }
    }
    return findings;
  }

  /** Where the supervisor of a project puts an applicant who chose it; low is good. */
  private static IntBinaryOperator positions(StatedMarket stated) {
    Market listed = stated.lists().drawn();
    if (stated.hasRankings()) {
      return (applicant, project) ->
          listed.rankAt(
              listed.choices().start(applicant) + listed.choices().indexOf(applicant, project));
    }
    IntLists positions = IntLists.positionsByValue(stated.meritOrder(), listed.applicantCount());
    return (applicant, project) -> positions.get(applicant, 0);
  }
}
