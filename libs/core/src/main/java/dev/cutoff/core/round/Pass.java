package dev.cutoff.core.round;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.AuditReport;
import dev.cutoff.core.audit.Finding;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.audit.StatedAudit;
import dev.cutoff.core.audit.SupervisorAudit;
import dev.cutoff.core.audit.TermsAudit;
import dev.cutoff.core.audit.internal.PartyBreaches;
import dev.cutoff.core.descent.Finish;
import dev.cutoff.core.descent.Turns;
import dev.cutoff.core.descent.internal.FairMoves;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Pools;
import dev.cutoff.core.outcome.Advice;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.round.internal.UsualGoal;
import dev.cutoff.core.rules.internal.RoomPacking;
import dev.cutoff.core.spec.MarketSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One pass of a round. Each rule is a step that derives a market from the one before: promises,
 * then closings, then the goal's own matching, then leftovers. The last market gives the witness.
 *
 * <pre>{@code
 * Settled result = pass.descend();
 * if (options.goal().needsSearch()) {
 *   result = pass.finish(Search.run(pass.market(), result.matching(), pass.optionsForSearch(), observer).matching());
 * }
 * }</pre>
 */
public final class Pass {
  /** In supervisors. */
  private static final int LARGE_POOL = 500;

  private final StatedMarket stated;
  private final RunOptions options;
  private final Goal goal;
  private final Referee referee;
  private final boolean hasOwnRules;
  private final BitSet released;
  private final TiedMarket market;
  private final Turns turns;
  private final List<CharSequence> remarks = new ArrayList<>();
  private Duration closing = Duration.ZERO;

  /**
   * Under the market's own constraints. Throws {@link CannotSolve} if it cannot be solved as asked.
   */
  public Pass(StatedMarket stated, RunOptions options) {
    this(stated, options, new FlowOracle(stated.lists().drawn().constraints()), false);
  }

  /**
   * Against an oracle that holds nobody yet.
   *
   * @param hasOwnRules whether it may refuse what the market's own constraints allow
   */
  public Pass(
      StatedMarket stated, RunOptions options, FeasibilityOracle oracle, boolean hasOwnRules) {
    this.stated = stated;
    this.options = options;
    this.hasOwnRules = hasOwnRules;
    goal = options.goal();
    turns =
        options.freeze().order() == FreezeOptions.Order.MERIT
            ? Turns.byMerit(stated.meritOrder())
            : Turns.LISTED;
    referee = new Referee(oracle, stated.lists().drawn().constraints());
    TiedMarket inForce = stated.inForce();
    requireFit(goal, stated, hasOwnRules);
    Promises promises =
        new Promises(
            stated,
            inForce,
            inForce.drawn().constraints().hasRulesAboutPeople() ? trials(inForce) : referee);
    released = promises.released(options.release());
    market = released.isEmpty() ? inForce : stated.inForce(released);
    if (!released.isEmpty()) {
      remarks.add(promises.describe(released));
    }
  }

  /** Throws {@link CannotSolve} if the goal does not fit, or the promises cannot be kept. */
  public static void check(StatedMarket stated, RunOptions options) {
    requireFit(options.goal(), stated, false);
    new Promises(stated, stated.inForce(), Referee.local(stated.lists().drawn().constraints()))
        .released(options.release());
  }

  /** The same, which freezes the market only if it could be refused. */
  public static void check(MarketSpec spec, RunOptions options) {
    if (!spec.placements().isEmpty() || !Fitness.surelyFits(options.goal(), spec)) {
      check(Frozen.of(spec, options.freeze()).stated(), options);
    }
  }

  private static void requireFit(Goal goal, StatedMarket stated, boolean hasOwnRules) {
    Optional<Remark> misfit = Fitness.refusal(goal, stated, hasOwnRules);
    if (misfit.isPresent()) {
      throw new CannotSolve(misfit.get(), List.of(), false);
    }
  }

  /** The market in force, with the promises that are kept. */
  public TiedMarket market() {
    return market;
  }

  /**
   * The answer; or for a goal that needs a search, a start that is cutoff stable in the drawn
   * market.
   */
  public Settled descend() {
    return withinReason(() -> start(!hasOwnRules));
  }

  /** The options, with the time that closing and reopening projects has left for the search. */
  public RunOptions optionsForSearch() {
    Duration left = options.timeLimit().minus(closing);
    return options.withGoal(goal, left.isNegative() ? Duration.ZERO : left);
  }

  /** The same without advice, which takes further descents. */
  Settled trial() {
    return withinReason(() -> start(false));
  }

  private Settled start(boolean advises) {
    RowOrder.unheeded(stated, options).ifPresent(remarks::add);
    remarks.addAll(UsualGoal.unheeded(market.drawn().constraints().supervisors(), options));
    boolean largePool = new Pools(market.drawn().constraints()).largest() > LARGE_POOL;
    // Only in a large pool is the advice's own descent worth a thread.
    BiFunction<TiedMarket, Matching, List<String>> advice =
        largePool && advises
            ? Advice.begin(stated, released, goal)
            : (matched, result) -> Advice.of(stated, released, matched, goal, result);
    TiedMarket open = market;
    if (market.drawn().constraints().hasMinimums()
        || market.drawn().constraints().rulebook().hasRunningMinimums()) {
      open = market.closing(closings());
    }
    RowOrder rows = advises ? RowOrder.begin(stated, open, options) : RowOrder.NONE;
    Matching matching;
    if (goal.has(Goal.Trait.RANKS_BY_BAND)) {
      AdaptiveAcceptance bands =
          new AdaptiveAcceptance(stated, market, trials(market).at(market.promised()), hasOwnRules);
      open = TiedMarket.of(bands.witness()).promising(market.promised());
      matching = bands.matching();
    } else {
      matching =
          goal.has(Goal.Trait.RANKS_BY_SUPERVISOR)
              ? studentOptimal()
              : descendIn(open.drawn(), guide(largePool));
    }
    referee.at(matching);
    if (advises) {
      remarks.addAll(Remarks.of(advice.apply(open, matching)).all());
      rows.advice(matching).ifPresent(remarks::add);
    }
    if (!goal.needsSearch()) {
      return settle(open, matching, remarks);
    }
    // The search decides afresh which projects run.
    Matching start =
        open.drawn().equals(market.drawn()) ? matching : finished(matching, any -> market.drawn());
    // Only the search can find others to join a promised place, where a limit's minimum needs them.
    return PartyBreaches.ofMinimums(market.drawn(), start, Naming.BY_ID).isEmpty()
        ? audited(market, market.drawn(), start, remarks)
        : new Settled(market.drawn(), start, Level.INFEASIBLE, Remarks.of(remarks));
  }

  private static Settled withinReason(Supplier<Settled> work) {
    try {
      return work.get();
    } catch (RoomPacking.TooIntricate intricate) {
      throw new CannotSolve(String.valueOf(intricate.getMessage()));
    }
  }

  /**
   * The answer, given a search's matching of {@link #market()}. It has no remarks beyond those of
   * the start.
   */
  public Settled finish(Matching searched) {
    referee.at(searched);
    return withinReason(() -> settle(market, searched, List.of()));
  }

  private BitSet closings() {
    long began = System.nanoTime();
    BooleanSupplier outOfTime = Halt.after(options.timeLimit());
    Referee trials = trials(market);
    Closings closings =
        goal.needsSearch() && market.drawn().constraints().hasRulesAboutPeople()
            ? Closings.withoutReopening(market, trial -> descendIn(trial, trials), outOfTime)
            : new Closings(market.drawn(), trial -> descendIn(trial, trials), outOfTime);
    if (!closings.isComplete() && !goal.needsSearch()) {
      remarks.add(
          Remark.of(
              "The time limit cut short the search for closed projects that could run after all. No"
                  + " project is short; a longer ",
              Setting.TIME_LIMIT.to(),
              " may open more."));
    }
    closing = Duration.ofNanos(System.nanoTime() - began);
    return closings.closed();
  }

  /**
   * For questions by the thousand, to which a distant oracle without rules of its own would say the
   * same.
   */
  private Referee trials(TiedMarket inForce) {
    return hasOwnRules ? referee : Referee.local(inForce.drawn().constraints());
  }

  /**
   * A distant oracle would have to send each of a large pool's cuts in full, and be asked about
   * each party alone. So there the descent runs here, and the oracle confirms its result.
   */
  private Referee guide(boolean largePool) {
    return (largePool
                || turns.followApplicants()
                || market.drawn().constraints().hasRulesAboutPeople())
            && referee.prefersBatches()
        ? trials(market)
        : referee;
  }

  private Matching studentOptimal() {
    Matching matching = SupervisorAcceptance.run(stated, market);
    List<Finding> blocking = SupervisorAudit.blockingPairs(stated, market, matching);
    if (!blocking.isEmpty()) {
      throw new IllegalStateException("The audit found a blocking pair: " + blocking.get(0).text());
    }
    return matching;
  }

  private Matching descendIn(Market strict, Referee oracle) {
    return goal.descend(market.promised(), strict, oracle.at(market.promised()), turns);
  }

  private Settled settle(TiedMarket matched, Matching matching, List<CharSequence> said) {
    TiedMarket last = matched;
    Matching current = matching;
    while (options.placeLeftovers()) {
      Matching more = Leftovers.place(stated, goal.witness(last, current), current, referee);
      if (more.equals(current)) {
        break;
      }
      TiedMarket wider = Leftovers.admitting(stated, last, more);
      current = finished(more, any -> goal.witness(wider, any));
      last = wider;
    }
    return audited(last, goal.witness(last, current), current, said);
  }

  /** The referee must hold the matching's head counts. */
  private Matching finished(Matching fair, Function<Matching, Market> witnessOf) {
    if (!market.drawn().constraints().hasRulesAboutPeople() && !options.evensLoads()) {
      return Finish.from(fair, witnessOf, referee);
    }
    Matching finished =
        FairMoves.finish(
            fair,
            witnessOf,
            guide(false).at(fair),
            options.evensLoads() ? FairMoves.Keep.LOADS : FairMoves.Keep.MINIMUMS);
    referee.at(finished);
    return finished;
  }

  private Settled audited(
      TiedMarket matched, Market witness, Matching matching, List<CharSequence> said) {
    AuditReport report =
        Audit.of(witness, matching, hasOwnRules ? referee : Audit.OutsideRules.NONE, 1);
    report = StatedAudit.confirm(report, matched, matching);
    report = TermsAudit.confirm(report, stated, matching, released, 1);
    return new Settled(
        witness,
        matching,
        report.require(options.evensLoads() ? Level.FAIR : Level.CUTOFF),
        Remarks.of(said));
  }
}
