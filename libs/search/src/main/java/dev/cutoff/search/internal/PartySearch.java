package dev.cutoff.search.internal;

import static java.util.stream.Collectors.joining;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import dev.cutoff.core.audit.Breach;
import dev.cutoff.core.audit.internal.PartyBreaches;
import dev.cutoff.core.descent.DeferredAcceptance;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.round.CannotSolve;
import dev.cutoff.core.round.Closings;
import dev.cutoff.search.SearchObserver;
import dev.cutoff.search.SearchResult;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The goal {@code best} under rules about people, or with even loads or spread.
 *
 * <p>One flow gives a bound, and often the answer. Otherwise CP-SAT takes turns on neighbourhoods
 * and on the whole, with twice the work each round. On the whole it proves one aim after another.
 */
public final class PartySearch {
  /** The first round's work, in CP-SAT's measure. */
  private static final double FIRST_WORK = 1;

  /** Beyond this many bids, CP-SAT achieves nothing on the whole within a usual time limit. */
  private static final int MOST_BIDS = 15_000;

  /** A try on the whole that ends before its linear relaxation is solved achieves nothing. */
  private static final int BIDS_PER_WORK = 1_400;

  private final Bids bids;
  private final Aims aims;
  private final Effort effort;
  private final Random random;
  private final PartyBest best;
  private final Excuses excuses;
  private final CutPool cuts;

  private PartySearch(
      TiedMarket market, RunOptions options, Effort effort, SearchObserver observer) {
    this.effort = effort;
    bids = new Bids(market);
    aims = new Aims(market, options);
    random = new Random(options.freeze().seed());
    best = new PartyBest(bids, aims, observer);
    excuses = new Excuses(bids);
    cuts = new CutPool(bids.constraints);
  }

  /**
   * The result is never worse than {@code start}.
   *
   * @param unspread the result of a search by all aims but the spread, if there was one
   */
  public static SearchResult run(
      TiedMarket market,
      Matching start,
      @Nullable SearchResult unspread,
      RunOptions options,
      Effort effort,
      SearchObserver observer) {
    // The start depends on the order of the rows, so it is only what the result falls back on.
    DrawOrder order = new DrawOrder(market, options.freeze().seed());
    PartySearch search = new PartySearch(order.market(), options, effort, order.listing(observer));
    PartyBest best = search.best;
    if (unspread != null && unspread.report() instanceof SearchReport.Best report) {
      best.offer(order.drawn(unspread.matching()));
      best.prove(
          report.proven()
              ? IntStream.range(0, search.aims.count() - 1).mapToObj(best::sum).toList()
              : List.of((long) market.drawn().applicantCount() - report.bound()));
    }
    effort.spendOn(() -> FlowBound.of(search.bids, search.aims, effort).ifPresent(search::tryFlow));
    if (!best.isProven()) {
      // Finished first, so that nothing is left to do once the time is up.
      Optional<Matching> fallback = best.finished(order.drawn(start));
      effort.spendOn(search::search);
      if (!best.isProven()) {
        fallback.ifPresent(best::keep);
      }
    }
    if (!best.isFound()) {
      throw new CannotSolve(
          "The time ran out before others were found to join the promised places. "
              + search.unmet()
              + " Allow more time, or change those placements.");
    }
    return new SearchResult(
        order.listed(best.matching()),
        new SearchReport.Best(best.matching().size(), best.bound(), best.isProven()));
  }

  private void search() {

    if (isDone()) {
      return;
    }
    Matching promised = bids.market.promised();
    best.offer(
        Closings.withoutReopening(bids.market, open -> Descent.from(promised, open), effort::isOver)
            .matching());
    PartyNeighbourhoods neighbourhoods = new PartyNeighbourhoods(bids, aims, excuses, cuts, random);
    // A small market is solved outright sooner than it is searched.
    double scale = Math.min(1, bids.count() / 4_000.0);
    for (double work = FIRST_WORK; !isDone(); work *= 2) {
      if (best.isFound()) {
        improve(neighbourhoods, work * scale * scale);
      }
      for (double left =
              bids.count() <= MOST_BIDS || !best.isFound()
                  ? 4 * work * Math.max(1, (double) bids.count() / BIDS_PER_WORK)
                  : 0;
          left > 0 && !isDone(); ) {
        left -= solveWhole(left);
      }
    }
  }

  /**
   * Neighbourhoods place people and fill floors far sooner than the whole, so they go on while they
   * do.
   */
  private void improve(PartyNeighbourhoods neighbourhoods, double work) {
    boolean gains = true;
    while (gains && !isDone()) {
      int aim = best.openAim();
      long before = best.sum(aim);
      neighbourhoods.improve(work, best, effort);
      gains = best.sum(aim) < before && best.openAim() <= aims.find(Aims.Kind.UNPLACED);
    }
  }

  private boolean isDone() {
    return best.isProven() || effort.isOver();
  }

  private void tryFlow(FlowBound flow) {
    best.prove(flow.sums);
    Matching ideal = flow.matching();
    if (!best.offer(ideal) && !bids.parties.hasTeams()) {
      // The same places, given to those whom the projects prefer.
      best.offer(
          DeferredAcceptance.run(bids.market.favouring(ideal), bids.constraints.headCounts(ideal)));
    }
  }

  /** Works on the first aim that is open, and returns the work that it took. */
  private double solveWhole(double work) {
    BitSet everyone = new BitSet();
    bids.parties().forEach(everyone::set);
    RuleModel rows =
        new RuleModel(
            new PartyModel(bids, best.matching(), everyone, cuts), aims, excuses, bid -> true);
    CpModel model = rows.seats.model;
    int aim = best.openAim();
    if (best.isFound()) {
      IntStream.range(0, aim)
          .forEach(earlier -> model.addLessOrEqual(rows.sum(earlier), best.sum(earlier)));
      LinearExpr sum = rows.sum(aim);
      model.addLinearConstraint(sum, best.least(aim), best.sum(aim));
      model.minimize(sum);
      rows.seats.hint();
    }
    CpSolver solver = Effort.newLeanSolver(work, random.nextInt(1 << 30));
    CpSolverStatus status = effort.solve(solver, model);
    if (status == CpSolverStatus.INFEASIBLE && !best.isFound()) {
      throw new CannotSolve(
          "The promised places cannot all be kept. "
              + unmet()
              + " No fair matching adds whom they lack. Change those placements, or the limit.");
    } else if (status == CpSolverStatus.INFEASIBLE) {
      throw new AssertionError("The model leaves out a matching that has passed the audit");
    }
    if (Effort.hasSolution(status)) {
      boolean hadObjective = best.isFound();
      Matching found = rows.seats.matching(solver::booleanValue);
      if (!best.offer(found) && !excuses.learnFrom(found)) {
        throw new AssertionError("The model's matching breaks a rule");
      }
      if (hadObjective) {
        best.prove(aim, (long) Math.ceil(solver.bestObjectiveBound() - 0.25));
      }
    }
    return status == CpSolverStatus.OPTIMAL
        ? solver.response().getDeterministicTime() + work / 50
        : work;
  }

  private String unmet() {
    return PartyBreaches.ofMinimums(bids.market.drawn(), bids.market.promised(), Naming.BY_NAME)
        .stream()
        .limit(10)
        .map(Breach::text)
        .collect(joining(" "));
  }
}
