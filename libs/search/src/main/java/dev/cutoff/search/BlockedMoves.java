package dev.cutoff.search;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.search.internal.HeadCountRows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds to a fair model the rule of strong stability for one move at a time: if anyone wants to make
 * it, the model must show what it would break. For budgets that is a set of supervisors, which the
 * solver chooses, whose own projects would cost more than they have.
 */
final class BlockedMoves {
  private final Market market;
  private final Constraints constraints;
  private final Reach reach;
  private final FairModel fair;
  private final CpModel model;
  private final IntLists pools;
  private final int[] poolOf;
  private final Set<List<Integer>> demanded = new HashSet<>();

  BlockedMoves(Market market, Reach reach, FairModel fair) {
    this.market = market;
    this.reach = reach;
    this.fair = fair;
    constraints = market.constraints();
    model = fair.model;
    pools = constraints.pools();
    poolOf = new int[market.projectCount()];
    for (int pool = 0; pool < pools.count(); pool++) {
      for (int project : pools.toArray(pool)) {
        poolOf[project] = pool;
      }
    }
  }

  /** Covers a move to {@code to}, both from {@code from} and from no place at all. */
  void demandProof(int from, int to) {
    demandOnce(Market.NONE, to);
    if (from != Market.NONE && (poolOf[from] == poolOf[to] || constraints.limitCount(from) > 0)) {
      demandOnce(from, to);
    }
  }

  private void demandOnce(int from, int to) {
    if (!demanded.add(List.of(from, to))) {
      return;
    }
    BoolVar wanted = model.newBoolVar("");
    for (int slot = market.rankings().start(to); slot < market.rankings().end(to); slot++) {
      if (market.choiceAt(slot) != Market.NONE) {
        noteWish(market.rankings().at(slot), market.choiceAt(slot), from, wanted);
      }
    }
    List<Literal> reasons =
        new ArrayList<>(
            List.of(wanted.not(), exceeds(after(to, from, to), constraints.capacity(to))));
    for (int index = 0; index < constraints.limitCount(to); index++) {
      Cut limit = constraints.limitCuts().get(constraints.limit(to, index));
      LinearExprBuilder used = LinearExpr.newBuilder();
      IntStream.range(0, limit.size())
          .forEach(term -> used.addTerm(after(limit.project(term), from, to), limit.weight(term)));
      reasons.add(exceeds(used, limit.maximum()));
    }
    if (constraints.cost(to) > 0) {
      reasons.add(exceeds(overspending(from, to), 0));
    }
    model.addBoolOr(reasons);
  }

  /** By heredity, whoever waits at a project needs the move from no place to be blocked too. */
  private void noteWish(int applicant, int wishedChoice, int from, BoolVar wanted) {
    if (from == Market.NONE) {
      List<Literal> contentOrWanted = new ArrayList<>(List.of(wanted));
      IntStream.rangeClosed(0, wishedChoice)
          .boxed()
          .flatMap(choice -> Stream.ofNullable(fair.placed(applicant, choice)))
          .forEach(contentOrWanted::add);
      model.addBoolOr(contentOrWanted);
      return;
    }
    int heldChoice = market.choices().indexOf(applicant, from);
    BoolVar holds = heldChoice > wishedChoice ? fair.placed(applicant, heldChoice) : null;
    if (holds != null) {
      model.addImplication(holds, wanted);
    }
  }

  private LinearExprBuilder overspending(int from, int to) {
    int[] pool = pools.toArray(poolOf[to]);
    long unit = HeadCountRows.moneyUnit(constraints, pool);
    LinearExprBuilder excess = LinearExpr.newBuilder();
    Map<Integer, BoolVar> inSet = new HashMap<>();
    for (int project : pool) {
      IntVar counted =
          model.newIntVar(0, reach.mostPlaces(project) + (project == to ? 1L : 0L), "");
      // Unless someone holds it, the place given up leaves -1; then the move is not wanted anyway.
      BoolVar isCounted = model.newBoolVar("");
      model.addLessOrEqual(counted, after(project, from, to)).onlyEnforceIf(isCounted);
      model.addEquality(counted, 0).onlyEnforceIf(isCounted.not());
      excess.addTerm(counted, constraints.cost(project) / unit);
      for (int supervisor : constraints.teams().toArray(project)) {
        model.addImplication(
            isCounted,
            inSet.computeIfAbsent(
                supervisor,
                first -> {
                  BoolVar member = model.newBoolVar("");
                  excess.addTerm(member, -constraints.budget(supervisor) / unit);
                  return member;
                }));
      }
    }
    return excess;
  }

  private LinearExpr after(int project, int from, int to) {
    return LinearExpr.affine(
        fair.headCounts.of(project), 1, project == to ? 1 : project == from ? -1 : 0);
  }

  private BoolVar exceeds(LinearArgument amount, long maximum) {
    BoolVar claim = model.newBoolVar("");
    model.addGreaterThan(amount, maximum).onlyEnforceIf(claim);
    return claim;
  }
}
