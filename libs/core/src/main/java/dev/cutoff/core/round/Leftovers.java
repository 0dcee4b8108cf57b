package dev.cutoff.core.round;

import dev.cutoff.core.audit.Queues;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.descent.internal.FairMoves;
import dev.cutoff.core.descent.internal.PartyMarket;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Lottery;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.rules.internal.Parties;
import java.util.Arrays;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Puts those without a place, in lottery order, on the emptiest project that may take them. In the
 * market that results, the project ends the applicant's list and the applicant ends its ranking.
 */
public final class Leftovers {
  private Leftovers() {}

  /** The matching with as many added as fit. The referee must hold its head counts, and follows. */
  static Matching place(StatedMarket stated, Market witness, Matching matching, Referee referee) {
    Constraints constraints = witness.constraints();
    IntLists queues = Queues.of(witness, matching);
    Parties parties = constraints.rulebook().parties();
    FairMoves fair =
        constraints.hasRulesAboutPeople()
            ? new FairMoves(PartyMarket.of(witness), matching, referee, FairMoves.Keep.MINIMUMS)
            : null;
    Comparator<Integer> byShare =
        (first, second) ->
            Long.compare(
                (long) referee.headCount(first) * constraints.capacity(second),
                (long) referee.headCount(second) * constraints.capacity(first));
    NavigableSet<Integer> open = new TreeSet<>(byShare.thenComparing(stated.projectDraw()));
    // Someone may wait at a project with room, being needed where they are. Nobody may go before
    // them.
    IntStream.range(0, witness.projectCount())
        .filter(
            project ->
                queues.size(project) == 0
                    && referee.headCount(project) < constraints.capacity(project)
                    && (fair != null
                        || !constraints.isShort(project, referee.headCount(project) + 1)))
        .forEach(open::add);
    int[] placeOf = matching.toArray();
    for (int applicant :
        IntStream.range(0, placeOf.length)
            .filter(unplaced -> placeOf[unplaced] == Market.NONE)
            .boxed()
            .sorted(stated.applicantDraw())
            .map(parties::of)
            .distinct()
            .toList()) {
      for (Integer next = open.isEmpty() ? null : open.first();
          next != null && placeOf[applicant] == Market.NONE;
          next = open.higher(next)) {
        int project = next;
        if (parties.members(applicant).allMatch(member -> mayGo(stated, member, project))) {
          open.remove(project);
          boolean placed = fair == null ? referee.add(project) : fair.tryMove(applicant, project);
          if (placed) {
            parties.members(applicant).forEach(member -> placeOf[member] = project);
          }
          // Head counts only rise here, so a project that cannot take anyone never will.
          if (placed || (fair != null && referee.allow(Market.NONE, project))) {
            open.add(project);
          }
        }
      }
    }
    return new Matching(placeOf);
  }

  private static boolean mayGo(StatedMarket stated, int applicant, int project) {
    return stated.choice(applicant, project) == 0
        && stated.terms().project(applicant) != project
        && !stated.hasGivenUp(applicant, project)
        && stated.terms().isOpenTo(project, applicant)
        && stated.refusals().indexOf(project, applicant) < 0;
  }

  /** The market in which the matching's places that people did not choose end both lists. */
  public static TiedMarket admitting(StatedMarket stated, TiedMarket market, Matching matching) {
    Market drawn = market.drawn();
    int[] extra = new int[drawn.applicantCount()];
    Tiers.Builder choices = new Tiers.Builder();
    for (int applicant = 0; applicant < extra.length; applicant++) {
      int project = matching.projectOf(applicant);
      choices.addAll(market.choices(), applicant, IntUnaryOperator.identity());
      if (project != Market.NONE
          && drawn.choices().indexOf(applicant, project) < 0
          && mayGo(stated, applicant, project)) {
        choices.add(project, false);
        extra[applicant] = project + 1;
      }
      choices.endList();
    }
    IntLists added = IntLists.positionsByValue(extra, drawn.projectCount() + 1);
    Lottery draw = stated.applicantDraw();
    Tiers.Builder rankings = new Tiers.Builder();
    for (int project = 0; project < drawn.projectCount(); project++) {
      int own = project + 1;
      rankings.addSome(market.rankings(), project, (applicant, tier) -> extra[applicant] != own);
      Arrays.stream(added.toArray(own))
          .boxed()
          .sorted(draw)
          .forEachOrdered(applicant -> rankings.add(applicant, false));
      rankings.endList();
    }
    return new TiedMarket(
            drawn.applicants(), drawn.constraints(), choices.build(), rankings.build())
        .promising(market.promised());
  }
}
