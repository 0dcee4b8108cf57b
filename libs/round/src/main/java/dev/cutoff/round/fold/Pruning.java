package dev.cutoff.round.fold;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.Fund;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.LimitTerm;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RankedApplicant;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.SharedRanking;
import dev.cutoff.v1.Supervisor;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Leaves out of a stored market what takes no part: proposals, and the ids of withdrawn entries.
 */
public final class Pruning {
  private Pruning() {}

  public static MarketPart of(MarketPart market) {
    return withoutDeletedIds(hasProposals(market) ? withoutProposals(market) : market);
  }

  static boolean hasProposals(MarketPart market) {
    return market.getProjectsList().stream().anyMatch(Project::getProposed);
  }

  private static MarketPart withoutProposals(MarketPart market) {
    Set<String> proposed =
        market.getProjectsList().stream()
            .filter(Project::getProposed)
            .map(Project::getId)
            .collect(toSet());
    return market.toBuilder()
        .clearProjects()
        .addAllProjects(
            market.getProjectsList().stream().filter(project -> !project.getProposed()).toList())
        .clearRankings()
        .addAllRankings(
            market.getRankingsList().stream()
                .filter(ranking -> !proposed.contains(ranking.getProject()))
                .toList())
        .build();
  }

  public static MarketPart withoutDeletedIds(MarketPart given) {
    MarketPart market = withoutOrphanedFunds(given);
    Set<String> projects = market.getProjectsList().stream().map(Project::getId).collect(toSet());
    Set<String> applicants =
        market.getApplicantsList().stream().map(Applicant::getId).collect(toSet());
    if (namesOnly(market, projects, applicants)) {
      return market;
    }
    MarketPart.Builder kept = market.toBuilder();
    for (Applicant.Builder applicant : kept.getApplicantsBuilderList()) {
      List<Choice> choices =
          keep(
              applicant.getChoicesList(),
              choice -> projects.contains(choice.getProject()),
              (choice, rank) ->
                  choice.getRank() == 0 ? choice.toBuilder().setRank(rank).build() : choice);
      List<String> apart =
          applicant.getApartFromList().stream().filter(applicants::contains).toList();
      applicant.clearChoices().addAllChoices(choices).clearApartFrom().addAllApartFrom(apart);
    }
    for (Ranking.Builder ranking : kept.getRankingsBuilderList()) {
      List<RankedApplicant> ranked = present(ranking.getApplicantsList(), applicants);
      List<String> refused =
          ranking.getRefusedList().stream().filter(applicants::contains).toList();
      ranking.clearApplicants().addAllApplicants(ranked).clearRefused().addAllRefused(refused);
    }
    for (Supervisor.Builder supervisor : kept.getSupervisorsBuilderList()) {
      if (supervisor.hasRanking()) {
        SharedRanking ranking = supervisor.getRanking();
        supervisor.setRanking(
            SharedRanking.newBuilder()
                .addAllApplicants(present(ranking.getApplicantsList(), applicants))
                .addAllRefused(
                    ranking.getRefusedList().stream().filter(applicants::contains).toList()));
      }
    }
    for (Limit.Builder limit : kept.getLimitsBuilderList()) {
      List<LimitTerm> terms =
          limit.getProjectsList().stream()
              .filter(term -> projects.contains(term.getProject()))
              .toList();
      limit.clearProjects().addAllProjects(terms);
    }
    return kept.build();
  }

  /** A fund pays nothing while its owner is withdrawn, and comes back with them. */
  private static MarketPart withoutOrphanedFunds(MarketPart market) {
    Set<String> staff =
        market.getFundsCount() == 0
            ? Set.of()
            : market.getSupervisorsList().stream().map(Supervisor::getId).collect(toSet());
    List<Fund> funds =
        market.getFundsList().stream()
            .filter(fund -> fund.getOwner().isEmpty() || staff.contains(fund.getOwner()))
            .toList();
    return funds.size() == market.getFundsCount()
        ? market
        : market.toBuilder().clearFunds().addAllFunds(funds).build();
  }

  /** Most markets do, and need not be built anew. */
  private static boolean namesOnly(
      MarketPart market, Set<String> projects, Set<String> applicants) {
    for (Applicant applicant : market.getApplicantsList()) {
      if (!applicants.containsAll(applicant.getApartFromList())) {
        return false;
      }
      for (Choice choice : applicant.getChoicesList()) {
        if (!projects.contains(choice.getProject())) {
          return false;
        }
      }
    }
    BiPredicate<List<RankedApplicant>, List<String>> arePresent =
        (ranked, refused) ->
            applicants.containsAll(refused)
                && ranked.stream().allMatch(item -> applicants.contains(item.getApplicant()));
    return market.getRankingsList().stream()
            .allMatch(
                ranking -> arePresent.test(ranking.getApplicantsList(), ranking.getRefusedList()))
        && market.getSupervisorsList().stream()
            .map(Supervisor::getRanking)
            .allMatch(
                ranking -> arePresent.test(ranking.getApplicantsList(), ranking.getRefusedList()))
        && market.getLimitsList().stream()
            .flatMap(limit -> limit.getProjectsList().stream())
            .allMatch(term -> projects.contains(term.getProject()));
  }

  private static List<RankedApplicant> present(
      List<RankedApplicant> ranked, Set<String> applicants) {
    return keep(
        ranked,
        item -> applicants.contains(item.getApplicant()),
        (item, rank) -> item.getRank() == 0 ? item.toBuilder().setRank(rank).build() : item);
  }

  /** Dropping an item shifts the rest, so ranks that were implied by position are written out. */
  private static <T> List<T> keep(
      List<T> items, Predicate<T> exists, BiFunction<T, Integer, T> withImpliedRank) {
    if (items.stream().allMatch(exists)) {
      return List.copyOf(items);
    }
    return IntStream.range(0, items.size())
        .filter(index -> exists.test(items.get(index)))
        .mapToObj(index -> withImpliedRank.apply(items.get(index), index + 1))
        .toList();
  }
}
