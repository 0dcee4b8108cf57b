package dev.cutoff.search.internal;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Tally;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The rows of the tallies, and of who is kept apart. */
final class TallyRows {
  private final PartyModel seats;
  private final CpModel model;
  private final Bids bids;
  private final Rulebook rules;
  private final long[] givenLoads;
  private final Map<Integer, LinearExpr> loads = new TreeMap<>();
  private final Map<Tally.Term, Literal> countsAny = new HashMap<>();

  TallyRows(PartyModel seats) {
    this.seats = seats;
    model = seats.model;
    bids = seats.bids;
    rules = bids.rules;
    givenLoads = rules.loads(seats.given.toArray());
    Map<Integer, LinearExprBuilder> sums = new TreeMap<>();
    for (int project : seats.projects) {
      for (Tally.Term term : rules.termsAt(project)) {
        Tally tally = rules.tally(term);
        int given =
            Arrays.stream(bids.at(project))
                .filter(bid -> bids.isTaken(bid, seats.given))
                .map(bid -> rules.counted(term, bids.party(bid)))
                .sum();
        sums.computeIfAbsent(term.tally(), index -> LinearExpr.newBuilder().add(givenLoads[index]))
            .add(-tally.load(term, given))
            .addTerm(tally.countsProjects() ? countsAny(term) : counted(term), term.weight());
      }
      keepApart(project);
    }
    sums.forEach((index, sum) -> bound(index, sum.build()));
  }

  private void bound(int index, LinearExpr sum) {
    Tally tally = rules.tallies().get(index);
    loads.put(index, sum);
    if (tally.hasMaximum()) {
      model.addLessOrEqual(sum, tally.maximum());
    }
    if (tally.holdsIfRunning() && tally.minimum() > 0) {
      model.addGreaterOrEqual(
          sum, LinearExpr.term(seats.runs(tally.terms().get(0).project()), tally.minimum()));
    }
  }

  private void keepApart(int project) {
    for (int bid : bids.at(project)) {
      rivalsOf(bid)
          .filter(other -> bid < other && seats.isOpen(bid))
          .forEach(other -> model.addAtMostOne(List.of(seats.taken(bid), seats.taken(other))));
    }
  }

  /** The open bids for the same project by those from whom this bid's party is kept apart. */
  IntStream rivalsOf(int bid) {
    return Arrays.stream(bids.parties.apartFrom(bids.party(bid)))
        .flatMap(bids::of)
        .filter(other -> bids.project(other) == bids.project(bid) && seats.isOpen(other));
  }

  LinearExpr load(int tally) {
    return requireNonNull(loads.get(tally));
  }

  /** The heads that a term counts. */
  LinearExpr counted(Tally.Term term) {
    return rules.tally(term).counted() == null
        ? seats.heads(term.project())
        : seats.sum(term.project(), bid -> rules.counted(term, bids.party(bid)));
  }

  /** Whether the term's project holds anyone whom it counts. */
  Literal countsAny(Tally.Term term) {
    return rules.tally(term).counted() == null
        ? seats.runs(term.project())
        : countsAny.computeIfAbsent(
            term,
            first -> {
              BoolVar any = model.newBoolVar("");
              model.addGreaterOrEqual(counted(term), any);
              Arrays.stream(bids.at(term.project()))
                  .filter(bid -> seats.isOpen(bid) && rules.counted(term, bids.party(bid)) > 0)
                  .forEach(bid -> model.addImplication(seats.taken(bid), any));
              return any;
            });
  }

  /** At least the sum by which the floors are missed. */
  LinearExpr shortfall() {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    for (int index = 0; index < givenLoads.length; index++) {
      Tally tally = rules.tallies().get(index);
      if (tally.isFloor() && loads.containsKey(index)) {
        IntVar missing = model.newIntVar(0, tally.minimum(), "");
        model.addGreaterOrEqual(
            LinearExpr.newBuilder().add(missing).add(load(index)), tally.minimum());
        sum.add(missing);
      } else {
        sum.add(tally.shortfall(givenLoads[index]));
      }
    }
    return sum.build();
  }
}
