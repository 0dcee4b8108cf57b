package dev.cutoff.search;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.search.internal.CutPool;
import dev.cutoff.search.internal.Effort;
import dev.cutoff.search.internal.HeadCountRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The feasible matchings that pass nobody over as stated, for CP-SAT. Some applicants are free, and
 * the rest stay as they are in a given fair matching. Each tier of a project has a Boolean for "it
 * holds someone lower", which obliges everyone in that tier to be placed at least as well.
 */
final class TiedModel {
  final CpModel model = Effort.newModel();
  final HeadCountRows headCounts;

  private final Pairs pairs;
  private final int[] held;
  private final BitSet free;
  private final int[] counts;
  private final int[] projects;

  /** By pair; null where it is not free, or would pass over someone who is not. */
  private final @Nullable BoolVar[] taken;

  /** By pair: whether its project holds someone lower. Null where that cannot be. */
  private final @Nullable Literal[] obliged;

  /** Starts the solver at the matching, too. */
  TiedModel(Pairs pairs, Matching fair, BitSet free, CutPool cuts) {
    this.pairs = pairs;
    this.free = free;
    held = pairs.in(fair);
    counts = fair.headCounts(pairs.projectCount());
    taken = new BoolVar[pairs.count()];
    obliged = new Literal[pairs.count()];
    boolean all = free.cardinality() == pairs.applicantCount();
    projects =
        all
            ? IntStream.range(0, counts.length).toArray()
            : free.stream()
                .flatMap(applicant -> Arrays.stream(pairs.ofApplicant().toArray(applicant)))
                .distinct()
                .sorted()
                .toArray();
    Constraints constraints = pairs.constraints();
    headCounts = new HeadCountRows(model, constraints, project -> counts[project]);
    IntToLongFunction budgets = HeadCountRows.budgetsLeftFor(projects, constraints, counts);
    IntLists pools = constraints.pools();
    for (int pool = 0; pool < pools.count(); pool++) {
      headCounts.addProjects(
          Arrays.stream(pools.toArray(pool))
              .filter(project -> Arrays.binarySearch(projects, project) >= 0)
              .toArray(),
          pairs::mostPlaces,
          budgets,
          cuts);
    }
    headCounts.addLimits(projects);
    Arrays.stream(projects).forEach(this::addRanking);
    free.stream().forEach(this::addChoices);
  }

  private void addRanking(int project) {
    int[] ranked = pairs.ofProject().toArray(project);
    int lowestKept = 0;
    int bar = Integer.MAX_VALUE;
    LinearExprBuilder holders = LinearExpr.newBuilder();
    for (int pair : ranked) {
      int applicant = pairs.applicant(pair);
      if (free.get(applicant) && pairs.rank(pair) <= bar) {
        BoolVar isTaken = newBoolean(held[applicant] == pair);
        taken[pair] = isTaken;
        holders.add(isTaken);
      } else if (held[applicant] == pair) {
        holders.add(1);
        lowestKept = pairs.rank(pair);
      } else if (!free.get(applicant) && pairs.isWanted(pair, held)) {
        bar = Math.min(bar, pairs.rank(pair));
      }
    }
    model.addEquality(holders, headCounts.of(project));
    model.addHint(headCounts.of(project), counts[project]);
    addMinimum(project, ranked);
    addObligations(Arrays.stream(ranked).filter(pair -> taken[pair] != null).toArray(), lowestKept);
  }

  private void addMinimum(int project, int[] ranked) {
    int minimum = pairs.constraints().minimum(project);
    if (minimum > 1) {
      BoolVar runs = newBoolean(counts[project] > 0);
      model.addGreaterOrEqual(headCounts.of(project), LinearExpr.term(runs, minimum));
      model.addLessOrEqual(
          headCounts.of(project), LinearExpr.term(runs, pairs.mostPlaces(project)));
      // Implied, but it tightens the linear relaxation.
      Arrays.stream(ranked)
          .boxed()
          .flatMap(pair -> Stream.ofNullable(taken[pair]))
          .forEach(isTaken -> model.addImplication(isTaken, runs));
    }
  }

  /** Goes up a project's free pairs, tier by tier. */
  private void addObligations(int[] ranked, int lowestKept) {
    Literal holdsLower = null;
    List<Literal> tierBelow = new ArrayList<>();
    boolean holdsLowerNow = false;
    for (int index = ranked.length - 1; index >= 0; index--) {
      int pair = ranked[index];
      if (index + 1 < ranked.length && pairs.rank(pair) < pairs.rank(ranked[index + 1])) {
        BoolVar lower = newBoolean(holdsLowerNow);
        tierBelow.forEach(reason -> model.addImplication(reason, lower));
        tierBelow.clear();
        tierBelow.add(lower);
        holdsLower = lower;
      }
      obliged[pair] = pairs.rank(pair) < lowestKept ? model.trueLiteral() : holdsLower;
      tierBelow.add(requireNonNull(taken[pair]));
      holdsLowerNow |= held[pairs.applicant(pair)] == pair;
    }
  }

  private void addChoices(int applicant) {
    int[] own =
        IntStream.range(pairs.ofApplicant().start(applicant), pairs.ofApplicant().end(applicant))
            .filter(pair -> taken[pair] != null)
            .toArray();
    for (int pair : own) {
      Literal isObliged = obliged[pair];
      if (isObliged != null) {
        model.addBoolOr(
            Stream.concat(
                    Stream.of(isObliged.not()),
                    Arrays.stream(own)
                        .filter(other -> pairs.choice(other) <= pairs.choice(pair))
                        .mapToObj(other -> requireNonNull(taken[other])))
                .toList());
      }
    }
    List<Literal> places =
        Arrays.stream(own).<Literal>mapToObj(pair -> requireNonNull(taken[pair])).toList();
    if (pairs.mustBePlaced(applicant)) {
      model.addExactlyOne(places);
    } else {
      model.addAtMostOne(places);
    }
  }

  private BoolVar newBoolean(boolean hint) {
    BoolVar variable = model.newBoolVar("");
    model.addHint(variable, hint);
    return variable;
  }

  /** How many have no place. By head counts, which the pools' bounds reach directly. */
  LinearExpr unplaced() {
    int elsewhere =
        Arrays.stream(counts).sum() - Arrays.stream(projects).map(project -> counts[project]).sum();
    return LinearExpr.newBuilder()
        .add(pairs.applicantCount() - (long) elsewhere)
        .addTerm(headCounts.total(projects), -1)
        .build();
  }

  /** What the free applicants cost, given the cost of each choice and, last, of no place. */
  LinearExpr cost(long[] costs) {
    long noPlace = costs[costs.length - 1];
    LinearExprBuilder sum = LinearExpr.newBuilder().add(noPlace * free.cardinality());
    for (int pair = 0; pair < taken.length; pair++) {
      BoolVar isTaken = taken[pair];
      if (isTaken != null) {
        sum.addTerm(isTaken, costs[pairs.choice(pair)] - noPlace);
      }
    }
    return sum.build();
  }

  /** The matching in a solution. */
  Matching matching(Predicate<BoolVar> isTrue) {
    int[] solved = held.clone();
    free.stream().forEach(applicant -> solved[applicant] = Market.NONE);
    for (int pair = 0; pair < taken.length; pair++) {
      BoolVar isTaken = taken[pair];
      if (isTaken != null && isTrue.test(isTaken)) {
        solved[pairs.applicant(pair)] = pair;
      }
    }
    return pairs.matching(solved);
  }
}
