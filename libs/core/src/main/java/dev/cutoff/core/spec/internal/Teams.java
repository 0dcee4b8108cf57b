package dev.cutoff.core.spec.internal;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.RankedList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each team its one list and its one placement. */
public final class Teams {
  private Teams() {}

  /**
   * For each team, the positions of its members. Names that are the same to a person are one team.
   */
  public static Collection<List<Integer>> of(List<ApplicantSpec> applicants) {
    Map<String, List<Integer>> teams = new LinkedHashMap<>();
    for (int index = 0; index < applicants.size(); index++) {
      String team = applicants.get(index).team();
      if (!team.isEmpty()) {
        teams.computeIfAbsent(Ids.key(team), first -> new ArrayList<>()).add(index);
      }
    }
    return teams.values();
  }

  /** These ids, and those of everyone in a team with any of them. */
  public static Set<String> withTeammates(List<ApplicantSpec> applicants, Set<String> ids) {
    Set<String> all = new HashSet<>(ids);
    for (List<Integer> team : of(applicants)) {
      List<String> members = team.stream().map(member -> applicants.get(member).id()).toList();
      if (members.stream().anyMatch(ids::contains)) {
        all.addAll(members);
      }
    }
    return all;
  }

  /** The market in which each member has the team's name, list and placement. */
  public static MarketSpec asOne(MarketSpec market) {
    Collection<List<Integer>> teams = of(market.applicants());
    if (teams.isEmpty()) {
      return market;
    }
    List<ApplicantSpec> applicants = new ArrayList<>(market.applicants());
    Map<String, PlacementSpec> placements = new LinkedHashMap<>();
    market.placements().forEach(placement -> placements.put(placement.applicant(), placement));
    for (List<Integer> team : teams) {
      List<ApplicantSpec> members = team.stream().map(applicants::get).toList();
      RankedList list = list(members);
      String name = members.get(0).team();
      team.forEach(
          member ->
              applicants.set(member, applicants.get(member).withChoices(list).withTeam(name)));
      List<PlacementSpec> own =
          members.stream()
              .flatMap(member -> Stream.ofNullable(placements.get(member.id())))
              .toList();
      if (!own.isEmpty()) {
        PlacementSpec.Kind kind =
            own.stream().map(PlacementSpec::kind).min(Comparator.naturalOrder()).orElseThrow();
        List<String> declined =
            own.stream().flatMap(placement -> placement.declined().stream()).distinct().toList();
        members.forEach(
            member ->
                placements.put(
                    member.id(),
                    new PlacementSpec(member.id(), own.get(0).project(), kind)
                        .withDeclined(declined)));
      }
    }
    return market.withApplicants(applicants).withPlacements(List.copyOf(placements.values()));
  }

  /**
   * Whether two members can have these. Where one is fixed at the place that another holds, both
   * are fixed.
   */
  public static boolean agree(PlacementSpec one, PlacementSpec other) {
    return one.project().equals(other.project())
        && (one.kind() == PlacementSpec.Kind.DECLINED)
            == (other.kind() == PlacementSpec.Kind.DECLINED);
  }

  /** Whether the members who gave a list gave different ones. */
  public static boolean differ(List<ApplicantSpec> members) {
    List<RankedList> lists = lists(members);
    return lists.stream().skip(1).anyMatch(list -> !isSame(list, lists.get(0)));
  }

  /**
   * The projects that are in every list given, by the sum of the members' stated choices. Equal
   * sums tie.
   */
  public static RankedList list(List<ApplicantSpec> members) {
    List<RankedList> lists = lists(members);
    if (!differ(members)) {
      return lists.isEmpty() ? RankedList.EMPTY : lists.get(0);
    }
    Map<String, Integer> sums = new LinkedHashMap<>();
    Map<String, Integer> listedBy = new HashMap<>();
    for (RankedList list : lists) {
      List<Set<String>> tiers = list.tiers();
      for (int tier = 0; tier < tiers.size(); tier++) {
        for (String project : tiers.get(tier)) {
          sums.merge(project, tier + 1, Integer::sum);
          listedBy.merge(project, 1, Integer::sum);
        }
      }
    }
    sums.keySet().removeIf(project -> listedBy.getOrDefault(project, 0) < lists.size());
    return RankedList.of(
        List.copyOf(sums.keySet()), sums.values().stream().mapToInt(Integer::intValue).toArray());
  }

  private static boolean isSame(RankedList one, RankedList other) {
    return (one.isStrict() && other.isStrict())
        ? one.ids().equals(other.ids())
        : one.tiers().equals(other.tiers());
  }

  private static List<RankedList> lists(List<ApplicantSpec> members) {
    return members.stream().map(ApplicantSpec::choices).filter(list -> list.size() > 0).toList();
  }
}
