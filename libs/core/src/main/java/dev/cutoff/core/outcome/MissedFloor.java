package dev.cutoff.core.outcome;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.descent.internal.PartyMarket;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.rules.internal.Parties;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Tally;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A floor that a matching does not reach.
 *
 * @param limit its id; empty for a supervisor's own least load
 * @param supervisor the id of the one for whom it holds; empty for a limit over all its projects
 * @param text which floor it is, by how much it is missed, and why
 */
public record MissedFloor(
    String limit, String supervisor, BigDecimal minimum, BigDecimal reached, String text) {
  /** In the order of the limits, and then of the supervisors. */
  public static List<MissedFloor> of(Allocation allocation) {
    Rulebook rules = allocation.witness().constraints().rulebook();
    if (!rules.hasFloors()) {
      return List.of();
    }
    Market market = PartyMarket.of(allocation.witness());
    long[] loads = rules.loads(allocation.matching().toArray());
    UnaryOperator<String> names =
        Naming.BY_NAME.supervisors(allocation.stated().lists().drawn().constraints());
    List<MissedFloor> missed = new ArrayList<>();
    for (int index = 0; index < loads.length; index++) {
      Tally floor = rules.tallies().get(index);
      if (floor.shortfall(loads[index]) > 0) {
        boolean isLimit = floor.source() == Tally.Source.LIMIT;
        String subject =
            isLimit
                ? "The limit "
                    + Words.quote(floor.name())
                    + (floor.part().isEmpty() ? "" : " for " + names.apply(floor.part()))
                    + " reaches "
                : names.apply(floor.name()) + " has ";
        missed.add(
            new MissedFloor(
                isLimit ? floor.name() : "",
                isLimit ? floor.part() : floor.name(),
                rules.amount(floor.minimum()),
                rules.amount(loads[index]),
                subject
                    + rules.amount(loads[index]).toPlainString()
                    + " of at least "
                    + rules.amount(floor.minimum()).toPlainString()
                    + ", so is "
                    + rules.amount(floor.shortfall(loads[index])).toPlainString()
                    + " short: "
                    + why(floor, market, allocation.matching())
                    + "."));
      }
    }
    return missed;
  }

  /** The sum by which the floors are missed; nothing in a market without floors. */
  public static Optional<BigDecimal> shortfall(Allocation allocation) {
    return Optional.of(allocation.witness().constraints().rulebook())
        .filter(Rulebook::hasFloors)
        .map(rules -> rules.amount(rules.shortfall(allocation.matching().toArray())));
  }

  private static String why(Tally floor, Market market, Matching matching) {
    Constraints constraints = market.constraints();
    Parties parties = constraints.rulebook().parties();
    Map<Integer, Long> bestOfEach = new HashMap<>();
    long ofPlaces = 0;
    long ofWishes = 0;
    for (Tally.Term term : floor.terms()) {
      int wishes = 0;
      for (int slot = market.rankings().start(term.project());
          slot < market.rankings().end(term.project());
          slot++) {
        int party = market.rankings().at(slot);
        if (market.choiceAt(slot) != Market.NONE && floor.heads(parties, party) > 0) {
          wishes += floor.heads(parties, party);
          bestOfEach.merge(party, floor.load(term, floor.heads(parties, party)), Math::max);
        }
      }
      ofPlaces +=
          floor.load(
              term,
              (int)
                  Math.min(
                      constraints.capacity(term.project()), floor.minimum() / term.weight() + 1));
      ofWishes += floor.load(term, Math.min(wishes, constraints.capacity(term.project())));
    }
    int people = bestOfEach.keySet().stream().mapToInt(party -> floor.heads(parties, party)).sum();
    String who =
        Words.count(people, "applicant") + (floor.counted() == null ? "" : " whom it counts");
    String where = floor.source() == Tally.Source.LIMIT ? "its projects" : "their projects";
    if (ofPlaces < floor.minimum()) {
      return floor.terms().isEmpty() ? "they have no project" : where + " offer too few places";
    }
    if (Math.min(ofWishes, bestOfEach.values().stream().mapToLong(Long::longValue).sum())
        < floor.minimum()) {
      return (people == 0
              ? "nobody" + (floor.counted() == null ? "" : " whom it counts")
              : "only " + who)
          + " chose and could be accepted at "
          + where
          + (ofWishes < floor.minimum()
                  && people > 0
                  && bestOfEach.values().stream().mapToLong(Long::longValue).sum()
                      >= floor.minimum()
              ? ", and they crowd into too few of them"
              : "");
    }
    Set<Integer> own = floor.terms().stream().map(Tally.Term::project).collect(toSet());
    int elsewhere =
        bestOfEach.keySet().stream()
            .filter(party -> !own.contains(matching.projectOf(party)))
            .mapToInt(party -> floor.heads(parties, party))
            .sum();
    return who
        + " chose "
        + where
        + (elsewhere == 0
            ? ", and all are there"
            : ", and " + elsewhere + " of them " + (elsewhere == 1 ? "is" : "are") + " not there")
        + ", but no way was found to raise it without breaking a rule or a promise, passing someone"
        + " over, or missing another floor";
  }
}
