package dev.cutoff.core.audit.internal;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Finding;
import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.rules.internal.Parties;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fairness under rules about people, from the definitions. A party is <em>passed over</em> where it
 * waits, if it would fit once all ranked strictly lower had left; whoever a barely met minimum
 * needs stays. A <em>fair move</em> takes one party to where it waits, breaks no rule, deepens no
 * shortfall, and leaves nobody passed over.
 *
 * <p>The matching must break no rule. Not thread-safe.
 */
public final class PartyAudit {
  private final TiedMarket market;
  private final Rulebook rules;
  private final Parties parties;
  private final PartyLedger ledger;

  /** For each project, those who wait there in the given matching, best first. */
  private final List<List<Waiting>> lines;

  /**
   * The projects that hold someone below a party that waits, by their pool. Only there can anyone
   * be passed over.
   */
  private final Map<Integer, List<Integer>> skipping = new TreeMap<>();

  private final int[] poolOf;
  private int lastCulprit;

  private record Waiting(int party, int choice, int tier, int rank) {}

  /**
   * Why a party is not at a project that it waits for.
   *
   * @param placesLeft by those who would stay
   * @param skipped whether the project holds anyone lower, who could make way
   * @param lowerAreNeeded whether it holds anyone lower whom a minimum needs
   */
  public record Stop(Obstacle obstacle, int placesLeft, boolean skipped, boolean lowerAreNeeded) {}

  public PartyAudit(TiedMarket market, Matching matching) {
    this.market = market;
    Constraints constraints = market.drawn().constraints();
    rules = constraints.rulebook();
    parties = rules.parties();
    ledger = new PartyLedger(constraints, matching);
    lines =
        Stream.<List<Waiting>>generate(ArrayList::new).limit(constraints.projectCount()).toList();
    IntStream.range(0, market.drawn().applicantCount())
        .filter(parties::isParty)
        .forEach(this::lineUp);
    lines.forEach(line -> line.sort(Comparator.comparingInt(Waiting::rank)));
    poolOf = new int[lines.size()];
    IntLists pools = constraints.pools();
    int[] owners = pools.owners();
    for (int slot = 0; slot < owners.length; slot++) {
      int project = pools.at(slot);
      poolOf[project] = owners[slot];
      if (!lines.get(project).isEmpty() && lines.get(project).get(0).tier() < lowestTier(project)) {
        skipping.computeIfAbsent(owners[slot], first -> new ArrayList<>()).add(project);
      }
    }
  }

  private void lineUp(int party) {
    Tiers choices = market.choices();
    int held = market.choiceTier(party, ledger.placeOf(party));
    for (int index = 0;
        index < choices.lists().size(party) && choices.get(party, index) < held;
        index++) {
      int project = choices.lists().get(party, index);
      int rank = rank(project, party);
      if (rank != Market.NONE) {
        lines
            .get(project)
            .add(
                new Waiting(
                    party, choices.get(party, index), market.rankings().get(project, rank), rank));
      }
    }
  }

  /** That of its lowest member, or NONE unless the project accepts them all. */
  private int rank(int project, int party) {
    int lowest = Market.NONE;
    for (int index = 0; index < parties.memberCount(party); index++) {
      int rank = market.drawn().rankOf(project, parties.member(party, index));
      if (rank == Market.NONE) {
        return Market.NONE;
      }
      lowest = Math.max(lowest, rank);
    }
    return lowest;
  }

  private int tier(int project, int party) {
    return market.rankings().get(project, rank(project, party));
  }

  private int lowestTier(int project) {
    int lowest = Market.NONE;
    for (int member : ledger.members(project)) {
      lowest = Math.max(lowest, tier(project, member));
    }
    return lowest;
  }

  public List<Finding> passedOver(int most) {
    return skipping.values().stream()
        .flatMap(List::stream)
        .flatMap(
            project ->
                passedOverAt(project)
                    .map(
                        party ->
                            finding(
                                party,
                                project,
                                " would rather be at ",
                                ", and would fit there in place of those whom it ranks lower.")))
        .limit(most)
        .toList();
  }

  private Stream<Integer> passedOverAt(int project) {
    int lowest = lowestTier(project);
    return lines.get(project).stream()
        .takeWhile(one -> one.tier() < lowest)
        .filter(this::stillWaits)
        .map(Waiting::party)
        .filter(
            party -> {
              List<Integer> leaving = couldMakeWay(party, project);
              return !leaving.isEmpty()
                  && ledger.boundOn(party, project, leaving).kind() == Obstacle.Kind.NONE;
            });
  }

  /** A move is being tried, perhaps of this party. */
  private boolean stillWaits(Waiting one) {
    return one.choice() < market.choiceTier(one.party(), ledger.placeOf(one.party()));
  }

  private Stream<Integer> lower(int party, int project) {
    int tier = tier(project, party);
    return ledger.members(project).stream().filter(member -> tier(project, member) > tier);
  }

  /** The parties at the project who would leave it for this one. */
  public List<Integer> couldMakeWay(int party, int project) {
    return lower(party, project)
        .filter(member -> !ledger.isNeeded(member, party, project))
        .toList();
  }

  /** Takes a matching that passes nobody over. */
  public List<Finding> fairMoves(Audit.OutsideRules outside, int most) {
    List<Finding> moves = new ArrayList<>();
    for (int number = 0; number < lines.size() && moves.size() < most; number++) {
      int project = number;
      List<Waiting> ahead = new ArrayList<>();
      for (Waiting one :
          ledger.heads(project) < market.drawn().constraints().capacity(project)
              ? lines.get(project)
              : List.<Waiting>of()) {
        // Whoever is higher, and could take this party's place, would be passed over for it.
        if (ahead.stream()
            .noneMatch(
                other ->
                    other.tier() < one.tier()
                        && rules.standsInFor(other.party(), one.party(), project))) {
          ahead.add(one);
          if (moves.size() < most
              && toMove(one.party(), project).kind() == Obstacle.Kind.NONE
              && outside.allow(ledger.placeOf(one.party()), project, parties.heads(one.party()))) {
            moves.add(
                finding(
                    one.party(),
                    project,
                    " could move to ",
                    " with every rule kept, and nobody passed over."));
          }
        }
      }
    }
    return moves;
  }

  /**
   * Takes a party that waits there, in a matching that passes nobody over. Nothing stops a fair
   * move.
   */
  public Stop stop(int party, int project) {
    List<Integer> leaving = couldMakeWay(party, project);
    int left =
        market.drawn().constraints().capacity(project)
            - ledger.heads(project)
            + leaving.stream().mapToInt(parties::heads).sum();
    return new Stop(
        leaving.isEmpty() ? toMove(party, project) : ledger.boundOn(party, project, leaving),
        left,
        !leaving.isEmpty(),
        lower(party, project).count() > leaving.size());
  }

  public List<String> roomsOf(int project) {
    return Arrays.stream(ledger.roomsOf(project)).sorted().mapToObj(rules.rooms()::id).toList();
  }

  private Obstacle toMove(int party, int to) {
    Obstacle obstacle = ledger.boundOn(party, to, List.of());
    obstacle = obstacle.kind() == Obstacle.Kind.NONE ? ledger.minimumOn(party, to) : obstacle;
    if (obstacle.kind() != Obstacle.Kind.NONE) {
      return obstacle;
    }
    int from = ledger.placeOf(party);
    ledger.move(party, to);
    boolean unfair =
        passesOverAmong(List.of(to, lastCulprit))
            || (from != Market.NONE
                && passesOverAmong(skipping.getOrDefault(poolOf[from], List.of())))
            || skipping.values().stream().anyMatch(this::passesOverAmong);
    ledger.move(party, from);
    return unfair ? Obstacle.of(Obstacle.Kind.FAIRNESS) : Obstacle.NONE;
  }

  private boolean passesOverAmong(List<Integer> projects) {
    for (int project : projects) {
      if (passedOverAt(project).findAny().isPresent()) {
        lastCulprit = project;
        return true;
      }
    }
    return false;
  }

  private Finding finding(int party, int project, String verb, String rest) {
    return new Finding(
        party,
        project,
        (parties.heads(party) > 1 ? "The team of " : "")
            + Words.quote(market.drawn().applicantId(party))
            + verb
            + Words.quote(market.drawn().projectId(project))
            + rest);
  }
}
