package dev.cutoff.core.audit.internal;

import dev.cutoff.core.audit.Breach;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.rules.internal.RoomPacking;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Tally;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The rules about people that any matching breaks, in words. */
public final class PartyBreaches {
  private final Market market;
  private final Matching matching;
  private final Naming naming;
  private final Rulebook rules;
  private final List<Breach> found = new ArrayList<>();

  private PartyBreaches(Market market, Matching matching, Naming naming) {
    this.market = market;
    this.matching = matching;
    this.naming = naming;
    rules = market.constraints().rulebook();
  }

  /** Split teams, and every upper bound that is passed. */
  public static List<Breach> ofBounds(Market market, Matching matching, Naming naming) {
    PartyBreaches breaches = new PartyBreaches(market, matching, naming);
    breaches.teams();
    // The counts go by parties, and so mean nothing while one is split.
    if (breaches.found.isEmpty()) {
      breaches.apart();
      breaches.maximums();
    }
    breaches.rooms();
    breaches.money();
    return breaches.found;
  }

  /** The projects that run below a limit's minimum for each project. */
  public static List<Breach> ofMinimums(Market market, Matching matching, Naming naming) {
    PartyBreaches breaches = new PartyBreaches(market, matching, naming);
    int[] heads = market.constraints().headCounts(matching);
    breaches.tallies(
        (tally, load) ->
            tally.holdsIfRunning()
                && load < tally.minimum()
                && heads[tally.terms().get(0).project()] > 0,
        "needs at least",
        Tally::minimum);
    return breaches.found;
  }

  private void teams() {
    for (int applicant = 0;
        rules.parties().hasTeams() && applicant < market.applicantCount();
        applicant++) {
      int first = rules.parties().of(applicant);
      if (matching.projectOf(applicant) != matching.projectOf(first)) {
        add(
            Math.max(matching.projectOf(applicant), matching.projectOf(first)),
            both(first, applicant) + " are in one team, but are not placed together.");
      }
    }
  }

  private void apart() {
    for (int party = 0; rules.parties().hasApart() && party < market.applicantCount(); party++) {
      int project = matching.projectOf(party);
      for (int other : rules.parties().apartFrom(party)) {
        if (party < other && project != Market.NONE && project == matching.projectOf(other)) {
          boolean areAlone =
              rules.parties().memberCount(party) + rules.parties().memberCount(other) == 2;
          add(
              project,
              both(party, other)
                  + (areAlone ? "" : ", with their teams,")
                  + " must be kept apart, but both are at "
                  + naming.project(market.constraints(), project)
                  + ".");
        }
      }
    }
  }

  private void maximums() {
    tallies((tally, load) -> load > tally.maximum(), "allows at most", Tally::maximum);
  }

  private void tallies(
      BiPredicate<Tally, Long> isBroken, String verb, ToLongFunction<Tally> bound) {
    long[] loads = rules.loads(matching.toArray());
    for (int index = 0; index < loads.length; index++) {
      Tally tally = rules.tallies().get(index);
      if (isBroken.test(tally, loads[index])) {
        found.add(
            new Breach(
                Market.NONE,
                Words.capitalised(tally.words())
                    + " counts "
                    + rules.amount(loads[index]).toPlainString()
                    + ", but "
                    + verb
                    + " "
                    + rules.amount(bound.applyAsLong(tally)).toPlainString()
                    + ".",
                tally.terms().stream().map(Tally.Term::project).toList()));
      }
    }
  }

  private void rooms() {
    int[] heads = market.constraints().headCounts(matching);
    BitSet wingsSeen = new BitSet();
    for (int project = 0; project < heads.length; project++) {
      if (rules.rooms().areNeededBy(project) && !wingsSeen.get(rules.rooms().wingOf(project))) {
        wingsSeen.set(rules.rooms().wingOf(project));
        int[] wing = rules.rooms().wing(project);
        if (RoomPacking.of(rules.rooms(), wing, own -> heads[own]).isEmpty()) {
          List<Integer> running =
              Arrays.stream(wing).filter(own -> heads[own] > 0).boxed().toList();
          found.add(
              new Breach(
                  running.get(0),
                  "The rooms cannot seat "
                      + Words.list(
                          running.stream()
                              .map(
                                  own ->
                                      heads[own]
                                          + " at "
                                          + naming.project(market.constraints(), own))
                              .toList())
                      + ".",
                  running));
        }
      }
    }
  }

  /**
   * Only places within the capacities are sure not to overflow the books, and any beyond are a
   * finding already.
   */
  private void money() {
    Constraints constraints = market.constraints();
    int[] heads = constraints.headCounts(matching);
    if (constraints.isItemised()
        && IntStream.range(0, heads.length)
            .allMatch(project -> heads[project] <= constraints.capacity(project))) {
      found.addAll(new BillLedger(constraints, matching).breaches(naming));
    }
  }

  private String both(int one, int other) {
    return naming.applicant(market, one) + " and " + naming.applicant(market, other);
  }

  private void add(int project, String text) {
    found.add(new Breach(project, text, List.of(project)));
  }
}
