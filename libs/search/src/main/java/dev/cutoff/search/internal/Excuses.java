package dev.cutoff.search.internal;

import dev.cutoff.core.audit.Finding;
import dev.cutoff.core.audit.internal.PartyAudit;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.rules.internal.RoomPacking;
import dev.cutoff.core.rules.internal.Rooms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Why a team might not fit where head counts grow, beyond the project's own places. Limits and a
 * pool's whole money are cuts, which a model can state. Shared money and rooms are not: there a
 * model may plead that the team does not fit, and each false plea teaches head counts within which
 * it does.
 */
final class Excuses {
  /** Head counts that can be paid for and housed. So can any below them. */
  record Fit(List<Integer> projects, List<Integer> heads) {}

  final MoneyExcuses money;

  private final Bids bids;
  private final Map<Integer, List<Cut>> cutsAt = new HashMap<>();
  private final Map<Integer, int[]> sharedPoolOf = new HashMap<>();
  private final Map<Integer, List<Fit>> fitsOfBid = new HashMap<>();

  Excuses(Bids bids) {
    this.bids = bids;
    money = new MoneyExcuses(bids);
    Constraints constraints = bids.constraints;
    constraints.limitCuts().forEach(this::add);
    IntLists pools = constraints.pools();
    FlowOracle empty = new FlowOracle(constraints);
    for (int pool = 0; bids.parties.hasTeams() && pool < pools.count(); pool++) {
      int[] paid =
          Arrays.stream(pools.toArray(pool))
              .filter(project -> constraints.cost(project) > 0)
              .toArray();
      int[] payers =
          Arrays.stream(paid)
              .flatMap(project -> Arrays.stream(constraints.teams().toArray(project)))
              .distinct()
              .toArray();
      if (paid.length > 0 && !canFill(empty, paid)) {
        add(
            new Cut(
                paid,
                paid.length,
                constraints::cost,
                Arrays.stream(payers).mapToLong(constraints::budget).sum()));
        Arrays.stream(paid)
            .filter(any -> payers.length > 1)
            .forEach(project -> sharedPoolOf.put(project, paid));
      }
    }
  }

  private boolean canFill(FlowOracle empty, int[] projects) {
    boolean fits =
        Arrays.stream(projects)
            .allMatch(project -> empty.add(project, bids.mostPlaces(project)) == null);
    Arrays.stream(projects).forEach(project -> empty.remove(project, empty.headCount(project)));
    return fits;
  }

  private void add(Cut cut) {
    IntStream.range(0, cut.size())
        .forEach(
            term -> cutsAt.computeIfAbsent(cut.project(term), first -> new ArrayList<>()).add(cut));
  }

  List<Cut> cutsAt(int project) {
    return cutsAt.getOrDefault(project, List.of());
  }

  boolean mayPlead(int project) {
    return sharedPoolOf.containsKey(project) || bids.rules.rooms().areNeededBy(project);
  }

  List<Fit> fitsOf(int bid) {
    return fitsOfBid.getOrDefault(bid, List.of());
  }

  /** Takes a matching that breaks no rule, and returns whether it passes anyone over. */
  boolean learnFrom(Matching matching) {
    PartyAudit audit = new PartyAudit(bids.market, matching);
    List<Finding> passedOver = audit.passedOver(Integer.MAX_VALUE);
    for (Finding finding : passedOver) {
      int party = finding.applicant();
      int project = finding.project();
      int[] after = matching.toArray();
      audit
          .couldMakeWay(party, project)
          .forEach(
              other -> bids.parties.members(other).forEach(member -> after[member] = Market.NONE));
      bids.parties.members(party).forEach(member -> after[member] = project);
      int[] heads = bids.constraints.headCounts(new Matching(after));
      int bid =
          bids.of(party).filter(own -> bids.project(own) == project).findFirst().orElseThrow();
      fitsOfBid.computeIfAbsent(bid, first -> new ArrayList<>()).add(widened(heads, project));
      if (bids.rules.hasTreasury()) {
        money.learn(bid, after);
      }
    }
    return !passedOver.isEmpty();
  }

  /** Raises the head counts around a project in turn, for as long as they fit. */
  private Fit widened(int[] heads, int centre) {
    Rooms rooms = bids.rules.rooms();
    int[] wing = rooms.areNeededBy(centre) ? rooms.wing(centre) : new int[0];
    List<Integer> projects =
        IntStream.concat(
                IntStream.of(centre),
                IntStream.concat(
                    Arrays.stream(wing),
                    Arrays.stream(sharedPoolOf.getOrDefault(centre, new int[0]))))
            .distinct()
            .boxed()
            .toList();
    FlowOracle money = FlowOracle.at(bids.constraints, heads);
    RoomPacking housing = RoomPacking.of(rooms, wing, project -> heads[project]).orElseThrow();
    List<Integer> growing = new ArrayList<>(projects);
    while (!growing.isEmpty()) {
      Halt.check();
      growing.removeIf(
          project -> {
            boolean grows =
                heads[project] < bids.mostPlaces(project) && money.add(project, 1) == null;
            if (grows
                && Arrays.binarySearch(wing, project) >= 0
                && !housing.resize(project, heads[project] + 1)) {
              money.remove(project, 1);
              grows = false;
            }
            heads[project] += grows ? 1 : 0;
            return !grows;
          });
    }
    return new Fit(projects, projects.stream().map(project -> heads[project]).toList());
  }
}
