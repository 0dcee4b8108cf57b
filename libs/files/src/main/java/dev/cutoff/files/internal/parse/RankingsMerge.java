package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.internal.cells.Body;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts the rankings of a table in the place of the present ones, and keeps each no that the table
 * is silent on.
 */
public final class RankingsMerge {
  private RankingsMerge() {}

  public static List<RankingSpec> ofProjects(
      Body body, MarketSpec current, List<RankingSpec> given) {
    // An export repeats a supervisor's ranking at each of their projects.
    Map<String, SupervisorRanking> shared = new HashMap<>();
    current.supervisorRankings().forEach(ranking -> shared.put(ranking.supervisor(), ranking));
    Map<String, List<Weighted>> teams = new HashMap<>();
    current.projects().forEach(project -> teams.put(project.id(), project.supervisors()));
    return merged(
        body,
        current.rankings(),
        given.stream()
            .filter(
                ranking ->
                    teams.getOrDefault(ranking.project(), List.of()).stream()
                        .flatMap(member -> Stream.ofNullable(shared.get(member.id())))
                        .noneMatch(theirs -> saySame(theirs, ranking)))
            .toList());
  }

  /** The given rankings have supervisors in place of projects. */
  public static List<SupervisorRanking> ofSupervisors(
      Body body, Current current, List<RankingSpec> given) {
    List<RankingSpec> present =
        current.market().supervisorRankings().stream()
            .map(ranking -> ranking.at(ranking.supervisor()))
            .toList();
    return (current.merging() ? merged(body, present, given) : given)
        .stream()
            .map(
                ranking ->
                    new SupervisorRanking(
                        ranking.project(), ranking.applicants(), ranking.refused()))
            .toList();
  }

  private static boolean saySame(SupervisorRanking shared, RankingSpec own) {
    return shared.applicants().tiers().equals(own.applicants().tiers())
        && Set.copyOf(shared.refused()).equals(Set.copyOf(own.refused()));
  }

  private static List<RankingSpec> merged(
      Body body, List<RankingSpec> present, List<RankingSpec> given) {
    Map<String, RankingSpec> all = new LinkedHashMap<>();
    present.forEach(ranking -> all.put(ranking.project(), ranking));
    given.stream()
        .filter(ranking -> !ranking.isEmpty())
        .forEach(
            ranking ->
                all.merge(
                    ranking.project(),
                    ranking,
                    (stored, next) -> withRefusals(body, stored, next)));
    return List.copyOf(all.values());
  }

  private static RankingSpec withRefusals(Body body, RankingSpec stored, RankingSpec given) {
    Set<String> ranked = Set.copyOf(given.applicants().ids());
    Set<String> refused = new LinkedHashSet<>(given.refused());
    for (String id : stored.refused()) {
      String said = Words.quote(stored.project()) + " said no to " + Words.quote(id);
      if (ranked.contains(id)) {
        body.warn("no lifted", 0, -1, said + ", but ranks them here, so the no is lifted.");
      } else if (refused.add(id)) {
        body.notice("no kept", 0, "", said + ", and that stays. To lift it, rank them.");
      }
    }
    return new RankingSpec(given.project(), given.applicants(), List.copyOf(refused));
  }
}
