package dev.cutoff.core.market;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.spec.PlacementSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Writes placements, programmes and requirements into the lists, so that nothing after it need know
 * of them. A project ranks its fixed, then its held, then everyone else to whom it is open; and a
 * promised project leads its tie, or ends the list. The promised places are then a fair matching.
 */
final class InForce {
  private final StatedMarket stated;
  private final TiedMarket listed;
  private final Market market;
  private final Terms terms;
  private final BitSet released;

  InForce(StatedMarket stated, BitSet released) {
    this.stated = stated;
    this.released = released;
    listed = stated.lists();
    market = listed.drawn();
    terms = stated.terms();
  }

  TiedMarket market() {
    int[] kept = new int[market.applicantCount()];
    Arrays.setAll(
        kept, applicant -> released.get(applicant) ? Market.NONE : terms.promised(applicant));
    Matching promised = new Matching(kept);
    int[] counts = promised.headCounts(market.projectCount());
    return new TiedMarket(
            market.applicants(),
            market.constraints().inForce(project -> counts[project] > 0),
            choices(),
            rankings())
        .promising(promised);
  }

  private Tiers choices() {
    Tiers.Builder lists = new Tiers.Builder();
    Tiers own = listed.choices();
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      PlacementSpec.Kind kind = terms.kind(applicant);
      if (kind == null) {
        lists.addAll(own, applicant, IntUnaryOperator.identity());
      } else if (kind == PlacementSpec.Kind.FIXED) {
        lists.add(terms.project(applicant), false);
      } else {
        addWanted(lists, applicant);
      }
      lists.endList();
    }
    return lists.build();
  }

  /** The list of someone who holds or has declined a place, less what they gave up. */
  private void addWanted(Tiers.Builder lists, int applicant) {
    Tiers own = listed.choices();
    IntPredicate wanted = stated.givenUpBy(applicant).negate();
    int held = terms.promised(applicant);
    int tier = listed.choiceTier(applicant, held);
    if (held == Market.NONE || (released.get(applicant) && tier < own.count(applicant))) {
      lists.addSome(own, applicant, (other, itsTier) -> wanted.test(other));
      return;
    }
    lists.addSome(own, applicant, (other, itsTier) -> itsTier < tier && wanted.test(other));
    lists.add(held, false);
    lists.addSome(
        own, applicant, (other, itsTier) -> other != held && itsTier >= tier && wanted.test(other));
  }

  private Tiers rankings() {
    int[] promisedTo = new int[market.applicantCount()];
    Arrays.setAll(promisedTo, applicant -> terms.promised(applicant) + 1);
    IntLists promisedByProject = IntLists.positionsByValue(promisedTo, market.projectCount() + 1);
    Lottery draw = stated.applicantDraw();
    boolean[] ranked = new boolean[market.applicantCount()];
    Tiers.Builder lists = new Tiers.Builder();
    for (int number = 0; number < market.projectCount(); number++) {
      int project = number;
      int[] promised = promisedByProject.toArray(project + 1);
      for (PlacementSpec.Kind kind :
          promised.length == 0
              ? List.<PlacementSpec.Kind>of()
              : List.of(PlacementSpec.Kind.FIXED, PlacementSpec.Kind.HELD)) {
        lists.addSome(
            listed.rankings(),
            project,
            (applicant, tier) -> {
              boolean leads =
                  terms.project(applicant) == project
                      && terms.kind(applicant) == kind
                      && terms.isOpenTo(project, applicant);
              ranked[applicant] |= leads;
              return leads;
            });
        List<Integer> unranked = new ArrayList<>();
        for (int applicant : promised) {
          if (!ranked[applicant] && terms.kind(applicant) == kind) {
            unranked.add(applicant);
          }
        }
        unranked.sort(draw);
        for (int index = 0; index < unranked.size(); index++) {
          lists.add(unranked.get(index), index > 0);
        }
      }
      lists.addSome(
          listed.rankings(),
          project,
          (applicant, tier) ->
              terms.promised(applicant) != project && terms.isOpenTo(project, applicant));
      lists.endList();
    }
    return lists.build();
  }
}
