package dev.cutoff.search.internal;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/**
 * Who is where, for CP-SAT. Some parties are free, and the rest stay as they are in a given
 * matching. Each rule adds its rows to this.
 */
final class PartyModel {
  final CpModel model = Effort.newModel();
  final Bids bids;
  final Matching given;

  /** The projects that any free party could take, ascending. Nothing changes at the others. */
  final int[] projects;

  /** In the given matching. */
  final int[] givenHeads;

  private final BitSet free;
  private final HeadCountRows headCounts;
  private final Map<Integer, BoolVar> taken = new HashMap<>();
  private final Map<Integer, BoolVar> runs = new HashMap<>();

  /** The given matching must pass no upper bound. */
  PartyModel(Bids bids, Matching given, BitSet free, CutPool cuts) {
    this.bids = bids;
    this.given = given;
    this.free = free;
    Constraints constraints = bids.constraints;
    givenHeads = constraints.headCounts(given);
    projects = free.stream().flatMap(bids::of).map(bids::project).distinct().sorted().toArray();
    headCounts = new HeadCountRows(model, constraints, project -> givenHeads[project]);
    IntToLongFunction budgets = HeadCountRows.budgetsLeftFor(projects, constraints, givenHeads);
    IntLists pools = constraints.pools();
    for (int pool = 0; pool < pools.count(); pool++) {
      headCounts.addProjects(
          Arrays.stream(pools.toArray(pool)).filter(this::touches).toArray(),
          bids::mostPlaces,
          budgets,
          cuts);
    }
    headCounts.addLimits(projects);
    free.stream().forEach(this::addChoices);
    for (int project : projects) {
      model.addEquality(sum(project, bids::heads), headCounts.of(project));
      if (constraints.minimum(project) > 1) {
        runs(project);
      }
    }
  }

  private void addChoices(int party) {
    bids.of(party).forEach(bid -> taken.put(bid, model.newBoolVar("")));
    List<Literal> own = bids.of(party).mapToObj(this::taken).toList();
    if (bids.mustBePlaced(party)) {
      model.addExactlyOne(own);
    } else {
      model.addAtMostOne(own);
    }
  }

  /** Starts the solver at the given matching. */
  void hint() {
    taken.keySet().stream()
        .sorted()
        .forEach(bid -> model.addHint(requireNonNull(taken.get(bid)), bids.isTaken(bid, given)));
  }

  boolean isFree(int party) {
    return free.get(party);
  }

  boolean touches(int project) {
    return Arrays.binarySearch(projects, project) >= 0;
  }

  /** Whether the bid can be taken at all, with the parties that stay. */
  boolean isOpen(int bid) {
    return isFree(bids.party(bid)) || bids.isTaken(bid, given);
  }

  Literal taken(int bid) {
    BoolVar variable = taken.get(bid);
    return variable != null
        ? variable
        : bids.isTaken(bid, given) ? model.trueLiteral() : model.falseLiteral();
  }

  LinearExpr heads(int project) {
    return touches(project)
        ? headCounts.of(project).build()
        : LinearExpr.constant(givenHeads[project]);
  }

  /** Over the bids that are taken at a project. */
  LinearExpr sum(int project, IntUnaryOperator weightOfBid) {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    Arrays.stream(bids.at(project))
        .filter(bid -> isOpen(bid) && weightOfBid.applyAsInt(bid) != 0)
        .forEach(bid -> sum.addTerm(taken(bid), weightOfBid.applyAsInt(bid)));
    return sum.build();
  }

  /** Whether a project that it {@link #touches} holds anyone, and so its minimum. */
  BoolVar runs(int project) {
    return runs.computeIfAbsent(
        project,
        first -> {
          BoolVar isRunning = model.newBoolVar("");
          model.addGreaterOrEqual(
              headCounts.of(project),
              LinearExpr.term(isRunning, Math.max(1, bids.constraints.minimum(project))));
          model.addLessOrEqual(
              headCounts.of(project), LinearExpr.term(isRunning, bids.mostPlaces(project)));
          // Implied, but it tightens the linear relaxation.
          Arrays.stream(bids.at(project))
              .filter(this::isOpen)
              .forEach(bid -> model.addImplication(taken(bid), isRunning));
          return isRunning;
        });
  }

  /** A new Boolean that can be true only if the amount is above the maximum. */
  Literal exceeds(LinearArgument amount, long maximum) {
    BoolVar claim = model.newBoolVar("");
    model.addGreaterThan(amount, maximum).onlyEnforceIf(claim);
    return claim;
  }

  /** The matching in a solution. */
  Matching matching(Predicate<Literal> isTrue) {
    int[] placeOf = given.toArray();
    free.stream()
        .forEach(
            party ->
                placeOf[party] =
                    bids.of(party)
                        .filter(bid -> isTrue.test(taken(bid)))
                        .map(bids::project)
                        .findFirst()
                        .orElse(Market.NONE));
    return bids.matching(placeOf);
  }
}
