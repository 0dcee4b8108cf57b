package dev.cutoff.core.rules.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Budgets;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Extras;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.internal.Columns;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rules that head counts do not decide: teams, who is kept apart, tallies, rooms, and money
 * that depends on who is placed. Every upper bound among them is hereditary in people: what fits
 * still fits when some leave. Immutable.
 */
public final class Rulebook {
  private final List<ApplicantSpec> applicants;
  private final List<LimitSpec> limits;
  private final Extras laterTables;
  private final @Nullable Treasury treasury;
  private final List<LimitSpec> headCountLimits;
  private final List<Tally> tallies;
  private final Map<Integer, List<Tally.Term>> termsAt;
  private final int termCount;
  private final int places;
  private final Parties parties;
  private final Rooms rooms;
  private final boolean countsPeople;

  /** Takes a market that has passed {@link MarketCheck}, with its projects in the order used. */
  public Rulebook(MarketSpec market) {
    Counting counting = new Counting(market);
    limits = market.limits();
    laterTables = market.extras();
    treasury = Budgets.areItemised(market) ? new Treasury(market) : null;
    headCountLimits = List.copyOf(counting.onHeads);
    tallies = List.copyOf(counting.tallies);
    termsAt =
        tallies.stream()
            .flatMap(tally -> tally.terms().stream())
            .collect(groupingBy(Tally.Term::project));
    termCount = tallies.stream().mapToInt(tally -> tally.terms().size()).sum();
    places = counting.places;
    parties =
        market.applicants().stream().allMatch(one -> one.extras().equals(Extras.NONE))
            ? Parties.ALONE
            : new Parties(market.applicants());
    rooms = new Rooms(market.rooms(), market.projects());
    countsPeople =
        parties.hasTeams() || parties.hasApart() || !tallies.isEmpty() || rooms.count() > 0;
    boolean namesPeople =
        countsPeople
            || treasury != null
            || limits.stream().anyMatch(limit -> !limit.applicants().isEmpty());
    applicants =
        !namesPeople
            ? List.of()
            : market.applicants().stream()
                .map(one -> Columns.APPLICANTS.withoutProse(one).withChoices(RankedList.EMPTY))
                .toList();
  }

  /** Whether the market is of the paper's kind, in which anyone can stand in for anyone else. */
  public boolean isEmpty() {
    return !countsPeople && treasury == null;
  }

  /** Whether it has any rule that is not about money. */
  public boolean countsPeople() {
    return countsPeople;
  }

  /** All that the rules go by, without choices. None if no rule is about them. */
  public List<ApplicantSpec> applicants() {
    return applicants;
  }

  /** As they were stated. */
  public List<LimitSpec> limits() {
    return limits;
  }

  /** The rooms and the funds as they were stated, for {@link MarketSpec#withExtras}. */
  public Extras laterTables() {
    return laterTables;
  }

  /** Whether it keeps the money, in place of the oracle of head counts. */
  public boolean hasTreasury() {
    return treasury != null;
  }

  public Treasury treasury() {
    return requireNonNull(treasury);
  }

  /**
   * What a party's places at a project cost, and with {@code alone} its fixed cost. Nothing without
   * a treasury.
   */
  public List<Bill.Charge> charges(int party, int project, boolean alone) {
    return treasury == null
        ? List.of()
        : treasury.charges(parties, IntStream.of(party), project, alone);
  }

  /** Whether the other party's leaving frees the money for as many of this party. */
  public boolean needsNoMoreMoney(int party, int other, int project) {
    return treasury == null || treasury.needsNoMore(parties, party, other, project);
  }

  /**
   * The maximums that count everyone alike, with their projects listed. The parts of one limit
   * share its id.
   */
  public List<LimitSpec> headCountLimits() {
    return headCountLimits;
  }

  public Parties parties() {
    return parties;
  }

  public Rooms rooms() {
    return rooms;
  }

  public List<Tally> tallies() {
    return tallies;
  }

  public Tally tally(Tally.Term term) {
    return tallies.get(term.tally());
  }

  /** None for no project. */
  public List<Tally.Term> termsAt(int project) {
    return tallies.isEmpty() ? List.of() : termsAt.getOrDefault(project, List.of());
  }

  public int termCount() {
    return termCount;
  }

  /** How many of the party's heads the term's tally counts. */
  public int counted(Tally.Term term, int party) {
    return tally(term).heads(parties, party);
  }

  public boolean hasFloors() {
    return tallies.stream().anyMatch(Tally::isFloor);
  }

  public boolean hasRunningMinimums() {
    return tallies.stream().anyMatch(tally -> tally.minimum() > 0 && tally.holdsIfRunning());
  }

  /** A tally's number as it was stated. */
  public BigDecimal amount(long units) {
    return new BigDecimal(Decimals.plain(BigDecimal.valueOf(units, places)));
  }

  /**
   * For each tally, what it counts when each applicant is at this project, or at a negative number
   * for none.
   */
  public long[] loads(int[] projectOf) {
    int[] heads = new int[termCount];
    for (int party = 0; termCount > 0 && party < projectOf.length; party++) {
      for (Tally.Term term :
          parties.isParty(party) ? termsAt(projectOf[party]) : List.<Tally.Term>of()) {
        heads[term.number()] += counted(term, party);
      }
    }
    return tallies.stream()
        .mapToLong(
            tally ->
                tally.terms().stream()
                    .mapToLong(term -> tally.load(term, heads[term.number()]))
                    .sum())
        .toArray();
  }

  /** The sum by which the floors are missed. */
  public long shortfall(int[] projectOf) {
    long[] loads = loads(projectOf);
    return IntStream.range(0, loads.length)
        .mapToLong(tally -> tallies.get(tally).shortfall(loads[tally]))
        .sum();
  }

  /**
   * Whether a party could always take the other's place at the project, and no minimum could stop
   * it.
   */
  public boolean standsInFor(int party, int other, int project) {
    if (parties.heads(party) > parties.heads(other)
        || parties.apartFrom(party).length > 0
        || !needsNoMoreMoney(party, other, project)) {
      return false;
    }
    for (Tally.Term term : termsAt(project)) {
      int own = counted(term, party);
      int theirs = counted(term, other);
      if ((tally(term).hasMaximum() && own > theirs)
          || (tally(term).minimum() > 0 && own == 0 && theirs > 0)) {
        return false;
      }
    }
    return true;
  }
}
