package dev.cutoff.round.view;

import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.lists.Choosing;
import dev.cutoff.round.lists.Order;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.v1.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * An applicant's list as they gave it, and its receipt.
 *
 * @param saved the change that last altered their choices or their statement
 */
public record ChoiceSheet(List<Line> lines, Choosing choosing, HistoryItem saved) {
  /** One choice. A project that is not on offer keeps its number, and shows only its title. */
  public record Line(Project project, int number, boolean isTied, boolean isOnOffer) {}

  public static ChoiceSheet of(RoundView round, String applicant) {
    Applicant own = round.market().applicant(applicant).orElseThrow();
    Applicant now = TeamSheet.withTeamList(round.market(), own);
    Order order = Order.ofChoices(own);
    long saved =
        round
            .market()
            .history(EntryKind.ENTRY_KIND_APPLICANT, applicant)
            .takeWhile(
                version ->
                    Order.ofChoices(version.entry().getApplicant()).tiers().equals(order.tiers())
                        && version.entry().getApplicant().getStatement().equals(now.getStatement()))
            .mapToLong(MarketState.Versioned::revision)
            .min()
            .orElseThrow();
    return new ChoiceSheet(
        lines(round, Order.ofChoices(now)),
        choosing(round, now),
        round.state().changeAt(saved).orElse(HistoryItem.getDefaultInstance()));
  }

  public static Choosing choosing(RoundView round, Applicant applicant) {
    return Choosing.of(applicant, round.facts()::isOnOffer, round.plan());
  }

  public static List<Line> lines(RoundView round, Order order) {
    List<Line> lines = new ArrayList<>();
    List<Set<String>> tiers = order.tiers();
    for (int tier = 0; tier < tiers.size(); tier++) {
      for (String id : tiers.get(tier)) {
        Project known =
            round
                .market()
                .lastKnown(EntryKind.ENTRY_KIND_PROJECT, id)
                .map(Entry::getProject)
                .orElse(Project.getDefaultInstance());
        lines.add(
            new Line(
                Project.newBuilder().setId(id).setTitle(known.getTitle()).build(),
                tier + 1,
                tiers.get(tier).size() > 1,
                round.facts().isOnOffer(id)));
      }
    }
    return lines;
  }
}
