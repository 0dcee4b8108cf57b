package dev.cutoff.round.view;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.v1.Applicant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What is settled for one member of a team is settled for the team. A pin comes before an answer,
 * that before a place merely held, and that before silence. Two of one rank that differ are a
 * fault, which the market's check names.
 */
final class TeamPlacements {
  private static final List<Standing.Ground> STRONGEST_FIRST =
      List.of(
          Standing.Ground.PIN,
          Standing.Ground.ANSWER,
          Standing.Ground.EARLIER_PASS,
          Standing.Ground.SILENCE);

  private TeamPlacements() {}

  static List<Standing.Derived> of(List<Applicant> applicants, List<Standing.Derived> ofEach) {
    Map<String, String> teams = teams(applicants);
    if (teams.isEmpty()) {
      return ofEach;
    }
    Function<Standing.Derived, String> teamOf =
        one -> teams.getOrDefault(one.placement().getApplicant(), "");
    Map<String, Integer> strongest = new HashMap<>();
    ofEach.forEach(one -> strongest.merge(teamOf.apply(one), rank(one), Math::min));
    return ofEach.stream()
        .filter(
            one ->
                teamOf.apply(one).isEmpty()
                    || Objects.equals(strongest.get(teamOf.apply(one)), rank(one)))
        .toList();
  }

  static Set<String> withTeammates(List<Applicant> applicants, Set<String> ids) {
    Map<String, String> teams = teams(applicants);
    Set<String> named = Set.copyOf(Maps.filterKeys(teams, ids::contains).values());
    return Sets.union(ids, Set.copyOf(Maps.filterValues(teams, named::contains).keySet()));
  }

  private static Map<String, String> teams(List<Applicant> applicants) {
    return applicants.stream()
        .filter(one -> !one.getTeam().isEmpty())
        .collect(Collectors.toMap(Applicant::getId, one -> Ids.key(one.getTeam())));
  }

  private static int rank(Standing.Derived derived) {
    return STRONGEST_FIRST.indexOf(derived.ground());
  }
}
