package dev.cutoff.search.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * The rows by which nobody is passed over. If a project holds someone below a party, then the party
 * is placed at least as well, or the model shows a bound that it would pass there once those below
 * had left.
 */
final class FairnessRows {
  private static final int LONGEST_SUM = 12;

  private final PartyModel seats;
  private final CpModel model;
  private final Bids bids;
  private final Rulebook rules;
  private final TallyRows tallies;
  private final Excuses excuses;
  private final IntPredicate mayPlead;
  private final Map<Integer, Literal> barelyMet = new HashMap<>();

  /**
   * Only the bids that pass the test may plead what no cut shows. If all may, no fair matching is
   * left out.
   */
  FairnessRows(PartyModel seats, TallyRows tallies, Excuses excuses, IntPredicate mayPlead) {
    this.seats = seats;
    this.tallies = tallies;
    this.excuses = excuses;
    this.mayPlead = mayPlead;
    model = seats.model;
    bids = seats.bids;
    rules = bids.rules;
  }

  void add() {
    for (int project : seats.projects) {
      int[] ranked = bids.at(project);
      // Who would make way depends only on which minimums would not count the newcomer.
      Map<List<Tally.Term>, List<Integer>> alike =
          Arrays.stream(ranked)
              .filter(
                  bid ->
                      bids.tier(bid) < bids.tier(ranked[ranked.length - 1])
                          && (seats.isFree(bids.party(bid)) || bids.isWanted(bid, seats.given)))
              .boxed()
              .collect(
                  groupingBy(
                      bid ->
                          rules.termsAt(project).stream()
                              .filter(
                                  term ->
                                      rules.tally(term).minimum() > 0 && counted(term, bid) == 0)
                              .toList(),
                      LinkedHashMap::new,
                      Collectors.toList()));
      alike.forEach(
          (minimums, waiting) -> {
            Below below = new Below(project, minimums);
            for (int index = waiting.size() - 1; index >= 0; index--) {
              below.gatherBelow(bids.tier(waiting.get(index)));
              oblige(waiting.get(index), below);
            }
          });
    }
  }

  private int counted(Tally.Term term, int bid) {
    return rules.counted(term, bids.party(bid));
  }

  private void oblige(int bid, Below below) {
    Literal holdsLower = below.any;
    if (holdsLower == null) {
      return;
    }
    List<Literal> ways = new ArrayList<>(List.of(holdsLower.not()));
    bids.of(bids.party(bid))
        .filter(other -> bids.choice(other) <= bids.choice(bid) && seats.isOpen(other))
        .forEach(other -> ways.add(seats.taken(other)));
    for (Tally.Term term : rules.termsAt(bids.project(bid))) {
      if (rules.tally(term).hasMaximum() && counted(term, bid) > 0) {
        byTally(bid, term, below).ifPresent(ways::add);
      }
    }
    tallies.rivalsOf(bid).forEach(other -> ways.add(below.stays(other)));
    // Anyone who leaves makes room for one head.
    if (bids.heads(bid) > 1) {
      byHeadCounts(bid, below, ways);
    }
    if (rules.hasTreasury() && mayPlead.test(bid)) {
      excuses.money.plea(seats, bid, below.leaves, elsewhere(bid).toArray()).ifPresent(ways::add);
    }
    model.addBoolOr(ways);
  }

  private Optional<Literal> byTally(int bid, Tally.Term term, Below below) {
    Tally tally = rules.tally(term);
    // A project that holds anyone runs already.
    if (tally.countsProjects() && tally.counted() == null) {
      return Optional.empty();
    }
    LinearExprBuilder after =
        LinearExpr.newBuilder()
            .add(tallies.load(term.tally()))
            .add(tally.load(term, counted(term, bid)));
    for (int own : elsewhere(bid).toArray()) {
      rules.termsAt(bids.project(own)).stream()
          .filter(other -> other.tally() == term.tally())
          .forEach(
              other ->
                  after.addTerm(
                      tally.countsProjects() ? closes(own, other) : seats.taken(own),
                      -tally.load(other, counted(other, own))));
    }
    // If it counts the project already, nothing is added.
    after.addTerm(
        tally.countsProjects()
            ? tallies.countsAny(term)
            : below.sum(term.number(), other -> counted(term, other)),
        -term.weight());
    return Optional.of(seats.exceeds(after, tally.maximum()));
  }

  /** True at least if the bid is taken, and its party is all that the term counts there. */
  private Literal closes(int bid, Tally.Term term) {
    BoolVar closes = model.newBoolVar("");
    LinearExpr counted = seats.sum(term.project(), other -> counted(term, other));
    model
        .addGreaterThan(counted, counted(term, bid))
        .onlyEnforceIf(new Literal[] {seats.taken(bid), closes.not()});
    return closes;
  }

  private void byHeadCounts(int bid, Below below, List<Literal> ways) {
    int project = bids.project(bid);
    LinearExpr leaving = below.sum(Market.NONE, bids::heads);
    IntFunction<LinearExpr> after =
        other -> {
          LinearExprBuilder heads = LinearExpr.newBuilder().add(seats.heads(other));
          elsewhere(bid)
              .filter(own -> bids.project(own) == other)
              .forEach(own -> heads.addTerm(seats.taken(own), -bids.heads(bid)));
          return (other == project ? heads.addTerm(leaving, -1).add(bids.heads(bid)) : heads)
              .build();
        };
    ways.add(seats.exceeds(after.apply(project), bids.room(project)));
    for (Cut cut : excuses.cutsAt(project)) {
      long unit =
          IntStream.range(0, cut.size()).mapToLong(cut::weight).reduce(0, ArithmeticUtils::gcd);
      LinearExprBuilder used = LinearExpr.newBuilder();
      IntStream.range(0, cut.size())
          .forEach(term -> used.addTerm(after.apply(cut.project(term)), cut.weight(term) / unit));
      ways.add(seats.exceeds(used, cut.maximum() / unit));
    }
    if (excuses.mayPlead(project) && mayPlead.test(bid)) {
      BoolVar plea = model.newBoolVar("");
      model.addLessThan(leaving, bids.heads(bid)).onlyEnforceIf(plea);
      for (Excuses.Fit fit : excuses.fitsOf(bid)) {
        model
            .addBoolOr(
                IntStream.range(0, fit.projects().size())
                    .mapToObj(
                        index ->
                            seats.exceeds(
                                after.apply(fit.projects().get(index)), fit.heads().get(index)))
                    .toList())
            .onlyEnforceIf(plea);
      }
      ways.add(plea);
    }
  }

  /** The bids that its party may hold while it waits for this one. */
  private IntStream elsewhere(int bid) {
    return bids.of(bids.party(bid))
        .filter(own -> bids.choice(own) > bids.choice(bid) && seats.isOpen(own));
  }

  /**
   * Those below some tier of a project who would make way. Their Booleans may be true without need,
   * which never helps the model.
   */
  private final class Below {
    private final int[] ranked;
    private final List<Tally.Term> minimums;
    private final Map<Integer, Literal> leaves = new LinkedHashMap<>();
    private final List<Integer> gathered = new ArrayList<>();

    /** By key, a sum over the first so many gathered. */
    private final Map<Integer, Map.Entry<Integer, LinearExpr>> sums = new HashMap<>();

    private int next;
    private @Nullable Literal any;

    Below(int project, List<Tally.Term> minimums) {
      this.minimums = minimums;
      ranked = bids.at(project);
      next = ranked.length - 1;
    }

    void gatherBelow(int tier) {
      List<Literal> reasons = new ArrayList<>();
      for (; bids.tier(ranked[next]) > tier; next--) {
        if (seats.isOpen(ranked[next])) {
          reasons.add(leaves.computeIfAbsent(ranked[next], this::wouldLeave));
          gathered.add(ranked[next]);
        }
      }
      if (!reasons.isEmpty()) {
        BoolVar lower = model.newBoolVar("");
        Stream.concat(Stream.ofNullable(any), reasons.stream())
            .forEach(reason -> model.addImplication(reason, lower));
        any = lower;
      }
    }

    private Literal wouldLeave(int bid) {
      List<Literal> needed =
          minimums.stream()
              .filter(term -> counted(term, bid) > 0)
              .map(
                  term ->
                      barelyMet.computeIfAbsent(
                          term.tally(),
                          tally ->
                              seats.exceeds(
                                  LinearExpr.term(tallies.load(tally), -1),
                                  -rules.tally(term).minimum() - 1)))
              .toList();
      if (needed.isEmpty()) {
        return seats.taken(bid);
      }
      BoolVar leaves = model.newBoolVar("");
      model.addBoolOr(
          Stream.concat(needed.stream(), Stream.of(seats.taken(bid).not(), leaves)).toList());
      return leaves;
    }

    /** True only if the bid is taken, and its party would not make way. */
    Literal stays(int bid) {
      Literal leaving = leaves.get(bid);
      return leaving == null
          ? seats.taken(bid)
          : seats.exceeds(LinearExpr.newBuilder().add(seats.taken(bid)).addTerm(leaving, -1), 0);
    }

    /** A long sum gets a variable, which the next tier's sum goes on from. */
    LinearExpr sum(int key, IntUnaryOperator weightOfBid) {
      Map.Entry<Integer, LinearExpr> earlier =
          sums.getOrDefault(key, Map.entry(0, LinearExpr.constant(0)));
      LinearExprBuilder sum = LinearExpr.newBuilder().add(earlier.getValue());
      gathered
          .subList(earlier.getKey(), gathered.size())
          .forEach(
              bid -> sum.addTerm(requireNonNull(leaves.get(bid)), weightOfBid.applyAsInt(bid)));
      if (gathered.size() - earlier.getKey() <= LONGEST_SUM) {
        return sum.build();
      }
      IntVar total = model.newIntVar(0, bids.mostPlaces(bids.project(ranked[0])), "");
      model.addEquality(total, sum);
      sums.put(key, Map.entry(gathered.size(), total.build()));
      return total.build();
    }
  }
}
