package dev.cutoff.search.internal;

import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.cutoff.core.market.Constraints;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** All the rules and aims of a market for CP-SAT, with some parties free. */
final class RuleModel {
  final PartyModel seats;

  private final Aims aims;
  private final Bids bids;
  private final TallyRows tallies;

  RuleModel(PartyModel seats, Aims aims, Excuses excuses, IntPredicate mayPlead) {
    this.seats = seats;
    this.aims = aims;
    bids = seats.bids;
    tallies = new TallyRows(seats);
    RoomRows.addTo(seats);
    MoneyRows.addTo(seats);
    new FairnessRows(seats, tallies, excuses, mayPlead).add();
  }

  /** At least the matching's sum by an aim, and exactly that wherever it is least. */
  LinearExpr sum(int index) {
    Aims.Aim aim = aims.get(index);
    Constraints constraints = bids.constraints;
    LinearExprBuilder sum = LinearExpr.newBuilder();
    switch (aim.kind) {
      case SHORTFALL -> sum.add(tallies.shortfall());
      case UNPLACED, CHOICES ->
          bids.parties()
              .forEach(
                  party -> {
                    sum.add(aim.ofNoPlace() * bids.parties.heads(party));
                    bids.of(party)
                        .filter(seats::isOpen)
                        .forEach(
                            bid -> {
                              long cost =
                                  (aim.ofChoice(bids.choice(bid)) - aim.ofNoPlace())
                                      * bids.heads(bid);
                              if (seats.isFree(party)) {
                                sum.addTerm(seats.taken(bid), cost);
                              } else {
                                sum.add(cost);
                              }
                            });
                  });
      case LOADS ->
          IntStream.range(0, constraints.supervisorCount())
              .forEach(
                  supervisor ->
                      sum.add(
                          convex(
                              Arrays.stream(constraints.arcsBySupervisor().toArray(supervisor))
                                  .map(constraints::projectOfArc)
                                  .toArray(),
                              load -> aims.targets.cost(supervisor, load))));
      case SPREAD ->
          IntStream.range(0, constraints.projectCount())
              .forEach(project -> sum.add(convex(new int[] {project}, size -> (long) size * size)));
    }
    return sum.build();
  }

  /**
   * A variable that lies on or above a convex cost of the heads at these projects: above each of
   * its chords.
   */
  private LinearExpr convex(int[] projects, IntToLongFunction cost) {
    int least =
        Arrays.stream(projects)
            .filter(project -> !seats.touches(project))
            .map(project -> seats.givenHeads[project])
            .sum();
    int most = least + Arrays.stream(projects).filter(seats::touches).map(bids::mostPlaces).sum();
    if (least == most) {
      return LinearExpr.constant(cost.applyAsLong(least));
    }
    IntVar heads = seats.model.newIntVar(least, most, "");
    seats.model.addEquality(
        heads,
        LinearExpr.sum(Arrays.stream(projects).mapToObj(seats::heads).toArray(LinearExpr[]::new)));
    LongSummaryStatistics range =
        IntStream.rangeClosed(least, most).mapToLong(cost).summaryStatistics();
    IntVar above = seats.model.newIntVar(range.getMin(), range.getMax(), "");
    for (int at = least; at < most; at++) {
      long slope = cost.applyAsLong(at + 1) - cost.applyAsLong(at);
      seats.model.addGreaterOrEqual(
          above, LinearExpr.affine(heads, slope, cost.applyAsLong(at) - slope * at));
    }
    return above.build();
  }
}
