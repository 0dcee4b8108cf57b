package dev.cutoff.search;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.search.internal.CutPool;
import dev.cutoff.search.internal.Effort;
import dev.cutoff.search.internal.HeadCountRows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All fair, feasible matchings, for CP-SAT. In place of the paper's integer cutoffs and big-M rows,
 * each pair has a Boolean for "reaches the cutoff", which can only fall along a project's ranking.
 * Everyone is placed at the best project whose cutoff they reach.
 */
final class FairModel {
  /** Beyond this many pairs, CP-SAT achieves nothing within a usual time limit. */
  static final int MOST_PAIRS = 10_000;

  final CpModel model = Effort.newModel();
  final HeadCountRows headCounts;

  private final Market market;

  /** By choice slot; null for a pair that is out of reach. */
  private final @Nullable BoolVar[] placed;

  private final @Nullable BoolVar[] reaches;

  FairModel(Market market, Reach reach, CutPool cuts) {
    this.market = market;
    placed = new BoolVar[market.choices().slots()];
    reaches = new BoolVar[placed.length];
    headCounts = new HeadCountRows(model, market.constraints(), none -> 0);
    IntLists pools = market.constraints().pools();
    for (int pool = 0; pool < pools.count(); pool++) {
      headCounts.addProjects(
          pools.toArray(pool), reach::mostPlaces, market.constraints()::budget, cuts);
    }
    headCounts.addLimits(allProjects());
    for (int project = 0; project < market.projectCount(); project++) {
      addRanking(project, reach);
    }
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      addChoices(applicant);
    }
  }

  private void addRanking(int project, Reach reach) {
    LinearExprBuilder holders = LinearExpr.newBuilder();
    BoolVar above = null;
    for (int slot = market.rankings().start(project); slot < reach.rankingEnd(project); slot++) {
      if (market.choiceAt(slot) != Market.NONE) {
        BoolVar isPlaced = model.newBoolVar("");
        BoolVar isReached = model.newBoolVar("");
        model.addImplication(isPlaced, isReached);
        if (above != null) {
          model.addImplication(isReached, above);
        }
        holders.add(isPlaced);
        above = isReached;
        int choiceSlot = market.choices().start(market.rankings().at(slot)) + market.choiceAt(slot);
        placed[choiceSlot] = isPlaced;
        reaches[choiceSlot] = isReached;
      }
    }
    model.addEquality(holders, headCounts.of(project));
  }

  private void addChoices(int applicant) {
    List<Literal> atLeastAsGood = new ArrayList<>();
    for (int slot = market.choices().start(applicant);
        slot < market.choices().end(applicant);
        slot++) {
      BoolVar isReached = reaches[slot];
      if (isReached != null) {
        atLeastAsGood.add(requireNonNull(placed[slot]));
        model.addBoolOr(Stream.concat(atLeastAsGood.stream(), Stream.of(isReached.not())).toList());
      }
    }
    model.addAtMostOne(atLeastAsGood);
  }

  int[] allProjects() {
    return IntStream.range(0, market.projectCount()).toArray();
  }

  /** Whether the applicant has one of their choices; null if they never can. */
  @Nullable BoolVar placed(int applicant, int choice) {
    return placed[market.choices().start(applicant) + choice];
  }

  /** Has everyone keep their promised place, or better it. */
  void keep(Matching promised) {
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      if (promised.projectOf(applicant) != Market.NONE) {
        int start = market.choices().start(applicant);
        model.addBoolOr(
            IntStream.rangeClosed(start, start + promised.choiceOf(applicant, market))
                .boxed()
                .<Literal>flatMap(slot -> Stream.ofNullable(placed[slot]))
                .toList());
      }
    }
  }

  /** Starts the solver from a fair matching. */
  void hint(Matching matching) {
    model.clearHints();
    int[] counts = matching.headCounts(market.projectCount());
    for (int project = 0; project < counts.length; project++) {
      model.addHint(headCounts.of(project), counts[project]);
      int stillToCome = counts[project];
      for (int slot = market.rankings().start(project);
          slot < market.rankings().end(project);
          slot++) {
        int applicant = market.rankings().at(slot);
        BoolVar isPlaced =
            market.choiceAt(slot) == Market.NONE ? null : placed(applicant, market.choiceAt(slot));
        if (isPlaced != null) {
          model.addHint(
              requireNonNull(reaches[market.choices().start(applicant) + market.choiceAt(slot)]),
              stillToCome > 0);
          model.addHint(isPlaced, matching.projectOf(applicant) == project);
          stillToCome -= matching.projectOf(applicant) == project ? 1 : 0;
        }
      }
    }
  }

  /** The matching in a solution. */
  Matching matching(Predicate<BoolVar> isTrue) {
    int[] placeOf = Matching.empty(market.applicantCount()).toArray();
    int[] applicantOf = market.choices().owners();
    for (int slot = 0; slot < placed.length; slot++) {
      BoolVar isPlaced = placed[slot];
      if (isPlaced != null && isTrue.test(isPlaced)) {
        placeOf[applicantOf[slot]] = market.choices().at(slot);
      }
    }
    return new Matching(placeOf);
  }
}
