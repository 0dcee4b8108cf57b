package dev.cutoff.core.outcome;

import dev.cutoff.core.descent.ApplicantsBest;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.descent.Turns;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Words;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which cutoff stable matching is wanted. */
public enum Goal {
  /** Exactly the paper's Algorithm 1. */
  CUTOFF(Rule.allBut(Rule.SEVERAL_ROOMS, Rule.FLOORS), Trait.DESCENDS),
  /** One that leaves nobody worse off than {@link #CUTOFF}, and many better. */
  APPLICANTS(
      Set.of(Rule.OUTSIDE_RULES, Rule.MINIMUMS, Rule.HELD_PLACES),
      Trait.DESCENDS,
      Trait.BEST_FOR_APPLICANTS),
  /** One that places the most. */
  LARGEST(Set.of(Rule.MINIMUMS, Rule.HELD_PLACES), Trait.DESCENDS, Trait.SEARCHES),
  /** A strongly stable one, if any exists. */
  STRONG(Set.of(Rule.HELD_PLACES), Trait.DESCENDS, Trait.SEARCHES),
  /** One that places the most however ties fall, and then is best by an {@link Objective}. */
  BEST(
      Rule.allBut(Rule.OUTSIDE_RULES),
      Trait.DESCENDS,
      Trait.SEARCHES,
      Trait.SETTLES_TIES,
      Trait.HAS_OBJECTIVE),
  /** Adaptive deferred acceptance, which no applicant can game. It may overrule a ranking. */
  TRUTHFUL(Set.of(Rule.OUTSIDE_RULES), Trait.RANKS_BY_BAND),
  /** The student-optimal stable matching where each supervisor has one ranking. */
  SPA(Set.of(), Trait.RANKS_BY_SUPERVISOR);

  /** What a goal may be unable to honour. It then refuses the market. */
  public enum Rule {
    /** Those of a feasibility service, beyond the market's own. */
    OUTSIDE_RULES,
    MINIMUMS,
    HELD_PLACES,
    TEAMS,
    /** Maximums on some kind of applicant, or on the projects that run, and people kept apart. */
    QUOTAS,
    ROOMS,
    /** A project may add rooms up. */
    SEVERAL_ROOMS,
    /** A limit's minimum, or a supervisor's least load. */
    FLOORS,
    /** Funds, and extra or fixed costs. */
    FUNDS;

    private static Set<Rule> allBut(Rule... others) {
      return Set.copyOf(EnumSet.complementOf(EnumSet.copyOf(List.of(others))));
    }
  }

  /** How a goal works. Stored runs rest on these, so a released goal's never change. */
  public enum Trait {
    /** It starts from the paper's descent, and is no mechanism of its own. */
    DESCENDS,
    /** It then raises applicants for as long as nobody falls. */
    BEST_FOR_APPLICANTS,
    /** It is NP-hard, and so goes on to a search with a time limit. */
    SEARCHES,
    /** It settles ties for the best result, and not by the lottery. */
    SETTLES_TIES,
    HAS_OBJECTIVE,
    /** Projects rank by band first, which can overrule their rankings. */
    RANKS_BY_BAND,
    /** It needs one ranking for each supervisor, and is stable for them too. */
    RANKS_BY_SUPERVISOR
  }

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Rule> honoured;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<Trait> traits;

  Goal(Set<Rule> honoured, Trait... traits) {
    this.honoured = honoured;
    this.traits = Set.of(traits);
  }

  public boolean honours(Rule rule) {
    return honoured.contains(rule);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** The goals with this trait, as the remedy for a goal that lacks it. */
  public static Remedy with(Trait trait) {
    return Setting.GOAL.to(Stream.of(values()).filter(goal -> goal.has(trait)).toArray());
  }

  public boolean descends() {
    return has(Trait.DESCENDS);
  }

  public TieBreak tieBreak() {
    return has(Trait.SETTLES_TIES) ? TieBreak.BEST : TieBreak.LOTTERY;
  }

  public boolean needsSearch() {
    return has(Trait.SEARCHES);
  }

  /** The matching of the descent: the answer, or for a search its starting point. */
  public Matching descend(Market market, FeasibilityOracle oracle) {
    return descend(Matching.empty(market.applicantCount()), market, oracle);
  }

  /** The same from promised places, whose head counts the oracle must hold. */
  public Matching descend(Matching promised, Market market, FeasibilityOracle oracle) {
    return descend(promised, market, oracle, Turns.LISTED);
  }

  /** The same, with moves in another order. */
  public Matching descend(Matching promised, Market market, FeasibilityOracle oracle, Turns turns) {
    if (!descends()) {
      throw new IllegalArgumentException(
          "The goal " + Words.lower(this) + " is no descent; use Pass");
    }
    Matching matching = Descent.from(promised, market, oracle, turns);
    return has(Trait.BEST_FOR_APPLICANTS)
        ? ApplicantsBest.from(matching, market, oracle, turns)
        : matching;
  }

  /** The strict market in which this goal's final matching is cutoff stable. */
  public Market witness(TiedMarket market, Matching matching) {
    return has(Trait.SETTLES_TIES) ? market.favouring(matching) : market.drawn();
  }
}
