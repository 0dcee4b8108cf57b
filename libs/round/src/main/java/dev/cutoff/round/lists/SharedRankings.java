package dev.cutoff.round.lists;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Share;
import dev.cutoff.v1.SharedRanking;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Which projects follow the one ranking of a supervisor, and so can have none of their own. */
public final class SharedRankings {
  private SharedRankings() {}

  /** By project id, the id of the supervisor. */
  public static Map<String, String> byProject(MarketState market) {
    Set<String> rankers =
        market
            .inOrder(EntryKind.ENTRY_KIND_SUPERVISOR)
            .filter(SharedRankings::ranks)
            .map(stored -> Entries.id(stored.entry()))
            .collect(toSet());
    Map<String, String> followed = new HashMap<>();
    if (!rankers.isEmpty()) {
      market
          .inOrder(EntryKind.ENTRY_KIND_PROJECT)
          .forEach(
              project ->
                  team(project.entry().getProject())
                      .filter(rankers::contains)
                      .findFirst()
                      .ifPresent(ranker -> followed.put(Entries.id(project.entry()), ranker)));
    }
    return followed;
  }

  /** The same for one project. */
  public static Optional<String> rankerOf(MarketState market, Project project) {
    return team(project)
        .filter(
            id ->
                market
                    .find(EntryKind.ENTRY_KIND_SUPERVISOR, id)
                    .filter(SharedRankings::ranks)
                    .isPresent())
        .findFirst();
  }

  public static void checkFreeToRank(MarketState market, Ranking own) {
    if (own.getApplicantsCount() + own.getRefusedCount() > 0) {
      market
          .find(EntryKind.ENTRY_KIND_PROJECT, own.getProject())
          .ifPresent(stored -> checkFreeToRank(market, stored.entry().getProject(), own));
    }
  }

  public static void checkFreeToRank(MarketState market, Project project, Ranking own) {
    if (own.getApplicantsCount() + own.getRefusedCount() == 0) {
      return;
    }
    rankerOf(market, project)
        .ifPresent(
            ranker -> {
              throw Refusal.invalid(
                  "ranking",
                  Words.quote(Entries.label(Entries.holding(project)))
                      + " follows the one ranking of "
                      + market.quoted(EntryKind.ENTRY_KIND_SUPERVISOR, ranker)
                      + ". Change that ranking, or remove it first.");
            });
  }

  private static Stream<String> team(Project project) {
    return project.getSupervisorsList().stream().map(Share::getSupervisor);
  }

  private static boolean ranks(MarketState.Versioned supervisor) {
    SharedRanking ranking = supervisor.entry().getSupervisor().getRanking();
    return ranking.getApplicantsCount() + ranking.getRefusedCount() > 0;
  }
}
