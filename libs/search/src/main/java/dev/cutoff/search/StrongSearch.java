package dev.cutoff.search;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Finding;
import dev.cutoff.core.descent.DeferredAcceptance;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.search.internal.CutPool;
import dev.cutoff.search.internal.Effort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Finds a strongly stable matching, or proves that there is none.
 *
 * <p>First a seeded walk: where someone could move, shift that place to the project that they want,
 * and let its queue decide who gets it. That often ends strongly stable, but may circle. Then
 * CP-SAT: take any fair matching, audit it, demand a proof of infeasibility for each move that the
 * audit found, and repeat. There are finitely many moves, so that ends with an answer.
 */
final class StrongSearch {
  /** The walk gives way to the exact search after this many steps without a new low. */
  static final int PATIENCE = 300;

  private final TiedMarket rules;
  private final Market market;
  private final Matching start;
  private final Effort effort;
  private final Random random = new Random(0);
  private Matching nearest;

  /** Takes a market without ties or minimums. */
  StrongSearch(TiedMarket rules, Matching start, Effort effort) {
    this.rules = rules;
    market = rules.drawn();
    this.start = start;
    this.effort = effort;
    nearest = start;
  }

  SearchResult run(int patience) {
    return effort
        .attempt(() -> search(patience))
        .orElse(new SearchResult(start, SearchReport.Strong.UNKNOWN));
  }

  private SearchResult search(int patience) {
    if (walk(patience)) {
      return found(nearest);
    }
    Reach reach = new Reach(market);
    if (reach.pairs() <= FairModel.MOST_PAIRS) {
      return solveExactly(reach);
    }
    while (!effort.isOver()) {
      if (walk(patience)) {
        return found(nearest);
      }
    }
    return new SearchResult(start, SearchReport.Strong.UNKNOWN);
  }

  private static SearchResult found(Matching strong) {
    return new SearchResult(strong, SearchReport.Strong.FOUND);
  }

  /** Moves {@link #nearest} to the matching with the fewest possible moves; true if it has none. */
  private boolean walk(int patience) {
    Matching current = nearest;
    int fewest = Integer.MAX_VALUE;
    for (int idle = 0; idle < Math.min(patience, 10L * market.applicantCount() + 1); idle++) {
      List<Finding> moves = new ArrayList<>(evidenceAgainst(current));
      if (moves.size() < fewest) {
        fewest = moves.size();
        nearest = current;
        idle = 0;
      }
      if (moves.isEmpty() || effort.isOver()) {
        break;
      }
      Collections.shuffle(moves, random);
      Matching next = shifted(current, moves.subList(0, 1 + random.nextInt(moves.size())));
      current = rules.keepsRules(next) ? next : current;
    }
    return fewest == 0;
  }

  private Matching shifted(Matching matching, List<Finding> moves) {
    FlowOracle oracle =
        FlowOracle.at(market.constraints(), matching.headCounts(market.projectCount()));
    for (Finding move : moves) {
      int from = matching.projectOf(move.applicant());
      if (oracle.headCount(from) > 0) {
        oracle.apply(new Moves().add(from, move.project()));
      }
    }
    return Descent.from(
        DeferredAcceptance.run(
            market, IntStream.range(0, market.projectCount()).map(oracle::headCount).toArray()),
        market);
  }

  private List<Finding> evidenceAgainst(Matching matching) {
    return Audit.of(market, matching, Audit.OutsideRules.NONE, Integer.MAX_VALUE).evidence();
  }

  private SearchResult solveExactly(Reach reach) {
    CutPool cuts = new CutPool(market.constraints());
    FairModel fair = new FairModel(market, reach, cuts);
    fair.keep(rules.promised());
    BlockedMoves blocked = new BlockedMoves(market, reach, fair);
    Matching candidate = nearest;
    while (!effort.isOver()) {
      for (Finding move : evidenceAgainst(candidate)) {
        blocked.demandProof(candidate.projectOf(move.applicant()), move.project());
      }
      fair.hint(nearest);
      CpSolver solver = Effort.newSolver(Double.POSITIVE_INFINITY, 0);
      solver.getParameters().setLinearizationLevel(0);
      CpSolverStatus status = effort.solve(solver, fair.model);
      if (status == CpSolverStatus.INFEASIBLE) {
        return new SearchResult(start, SearchReport.Strong.NONE);
      }
      if (!Effort.hasSolution(status)) {
        break;
      }
      candidate = fair.matching(solver::booleanValue);
      Matching stable = Descent.from(candidate, market);
      List<Finding> moves = evidenceAgainst(stable);
      if (moves.isEmpty()) {
        return found(stable);
      }
      moves.forEach(
          move -> blocked.demandProof(stable.projectOf(move.applicant()), move.project()));
    }
    return new SearchResult(start, SearchReport.Strong.UNKNOWN);
  }
}
