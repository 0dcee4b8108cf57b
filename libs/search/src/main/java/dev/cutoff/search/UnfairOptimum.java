package dev.cutoff.search;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Matching;
import dev.cutoff.search.internal.Criteria;

/**
 * The best matching if nobody minded being passed over, and the network and the promises were all
 * the constraints. Nothing can be better; and where this one is fair and feasible after all, it is
 * the answer.
 */
final class UnfairOptimum {
  private UnfairOptimum() {}

  static Matching of(Pairs pairs, PlaceNetwork network, Criteria criteria) {
    Seating seating = new Seating(pairs, network);
    // A price is the length of a path, which moves no applicant twice.
    long mostCost = Long.MAX_VALUE / 8 / (pairs.applicantCount() + 1);
    for (int first = 0; first < criteria.count(); ) {
      Criteria.Blend blend = criteria.blend(first, pairs.applicantCount(), mostCost);
      for (int applicant = 0; applicant < pairs.applicantCount(); applicant++) {
        Halt.check();
        for (int pair = pairs.ofApplicant().start(applicant);
            pair < pairs.ofApplicant().end(applicant);
            pair++) {
          if (first == 0 || seating.isOpen(pair)) {
            seating.setCost(pair, blend.costs[pairs.choice(pair)]);
          }
        }
        if (pairs.mustBePlaced(applicant)) {
          seating.setCostOfNoPlace(applicant, Seating.CLOSED);
        } else if (seating.mayHaveNoPlace(applicant)) {
          seating.setCostOfNoPlace(applicant, blend.costs[blend.costs.length - 1]);
        }
        seating.reseat(applicant);
      }
      seating.settle();
      seating.keepOnlyCheapest();
      first = blend.end;
    }
    return pairs.matching(seating.held());
  }
}
