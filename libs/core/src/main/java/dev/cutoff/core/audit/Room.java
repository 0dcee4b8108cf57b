package dev.cutoff.core.audit;

import dev.cutoff.core.audit.internal.Roster;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.Scales;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What given head counts leave free, and so what stops each move. Not thread-safe. */
public final class Room {
  private static final int LONGEST_PLAIN_LIST = 128;

  private final Constraints constraints;
  private final int[] headCounts;
  private final long[] limitSlack;
  private final Ledger ledger;
  private final Map<Shortage, Roster> rosters = new HashMap<>();

  // The largest group found that cannot pay for one more, and what it has left. In a large pool it
  // answers for most projects.
  private @Nullable Shortage widest;
  private long widestSlack;

  /** Takes head counts that are within the capacities. */
  public Room(Constraints constraints, int[] headCounts) {
    this.constraints = constraints;
    this.headCounts = headCounts.clone();
    limitSlack = new long[constraints.limitCuts().size()];
    Arrays.setAll(limitSlack, limit -> constraints.limitCuts().get(limit).slack(headCounts));
    ledger = new Ledger(constraints, headCounts);
  }

  /**
   * Takes any head counts, cut to the capacities: only those are sure not to overflow the books.
   */
  static Room within(Constraints constraints, int[] headCounts) {
    int[] counts = new int[headCounts.length];
    Arrays.setAll(counts, project -> Math.min(headCounts[project], constraints.capacity(project)));
    return new Room(constraints, counts);
  }

  /** The limits that are passed and the supervisors who are overspent; none if feasible. */
  List<Breach> breaches(Naming naming) {
    List<Breach> findings = new ArrayList<>();
    for (int limit = 0; limit < limitSlack.length; limit++) {
      if (limitSlack[limit] < 0) {
        LimitSpec spec = constraints.limits().get(limit);
        Cut cut = constraints.limitCuts().get(limit);
        BigDecimal excess = BigDecimal.valueOf(-limitSlack[limit], Scales.ofLimit(spec));
        findings.add(
            new Breach(
                Market.NONE,
                "The limit "
                    + Words.quote(spec.id())
                    + " is "
                    + Decimals.plain(excess)
                    + " over its maximum of "
                    + Decimals.plain(spec.maximum())
                    + ".",
                IntStream.range(0, cut.size()).mapToObj(cut::project).toList()));
      }
    }
    UnaryOperator<String> names = naming.supervisors(constraints);
    Set<Obstacle> seen = new HashSet<>();
    Set<String> withoutLimit =
        constraints.supervisors().stream()
            .filter(supervisor -> !supervisor.hasLimit())
            .map(SupervisorSpec::id)
            .collect(Collectors.toSet());
    for (int project = 0; project < headCounts.length; project++) {
      if (ledger.unpaid(project) > 0) {
        Shortage shortage = ledger.shortageAt(project);
        Obstacle overspent = budgetObstacle(shortage, List.of());
        // The stand-in for no limit runs out only beyond a capacity, which is a finding already.
        if (seen.add(overspent) && Collections.disjoint(withoutLimit, overspent.supervisors())) {
          findings.add(
              new Breach(
                  project,
                  overspending(overspent, naming.project(constraints, project), names),
                  paidWithin(shortage)));
        }
      }
    }
    return findings;
  }

  /**
   * What stops someone from taking a place at {@code to} and giving one up at {@code from}, which
   * may be {@link Market#NONE}. The head counts must be feasible.
   */
  public Obstacle obstacleTo(int from, int to) {
    if (isFull(to)) {
      return Obstacle.of(Obstacle.Kind.FULL);
    }
    if (!canSpare(from) && canGrow(to)) {
      return Obstacle.of(Obstacle.Kind.MINIMUM);
    }
    Obstacle bound = boundOn(from, 1, to, 1);
    return bound.kind() != Obstacle.Kind.NONE || canGrow(to)
        ? bound
        : Obstacle.of(Obstacle.Kind.CLOSED);
  }

  /**
   * The capacity, limit or budget that stops {@code to} from taking so many more, when so many
   * leave {@code from}.
   */
  public Obstacle boundOn(int from, int given, int to, int taken) {
    if (taken > constraints.capacity(to) - headCounts[to]) {
      return Obstacle.of(Obstacle.Kind.FULL);
    }
    int limit = limitInTheWay(from, given, to, taken);
    if (limit != Market.NONE) {
      return Obstacle.of(Obstacle.Kind.LIMIT, constraints.limits().get(limit).id());
    }
    Shortage shortage = ledger.shortageOfMove(from, given, to, taken);
    return shortage == null
        ? Obstacle.NONE
        : budgetObstacle(
            shortage,
            Arrays.stream(constraints.teams().toArray(to))
                .mapToObj(constraints::supervisorId)
                .toList());
  }

  /** Adds places that nothing stops, or with a negative number gives them up. */
  public void book(int project, int places) {
    headCounts[project] += places;
    for (int index = 0; index < constraints.limitCount(project); index++) {
      limitSlack[constraints.limit(project, index)] -=
          constraints.limitWeight(project, index) * places;
    }
    ledger.book(project, places);
    widest = null;
  }

  /** Whether one can leave the project, or no project, without leaving it short. */
  boolean canSpare(int from) {
    return from == Market.NONE || !constraints.isShort(from, headCounts[from] - 1);
  }

  private boolean canGrow(int to) {
    return !constraints.isShort(to, headCounts[to] + 1);
  }

  private List<Integer> paidWithin(Shortage shortage) {
    return shortage
        .supervisors()
        .flatMap(supervisor -> Arrays.stream(constraints.arcsBySupervisor().toArray(supervisor)))
        .map(constraints::projectOfArc)
        .distinct()
        .filter(project -> constraints.cost(project) > 0 && isPaidWithin(project, shortage))
        .boxed()
        .toList();
  }

  /** Tells, for each place given up, whether a move to the project is feasible. */
  IntPredicate movesTo(int to) {
    if (isFull(to) || !canGrow(to)) {
      return from -> false;
    }
    Shortage shortage = shortageOfOneMore(to);
    return from ->
        canSpare(from)
            && limitInTheWay(from, 1, to, 1) == Market.NONE
            && (shortage == null
                || (isPaidWithin(from, shortage) && ledger.shortageOfMove(from, to) == null));
  }

  /** Any supervisors who cannot pay for one more at the project, or null if it can be paid. */
  private @Nullable Shortage shortageOfOneMore(int to) {
    if (widest != null && widestSlack < constraints.cost(to) && isPaidWithin(to, widest)) {
      return widest;
    }
    Shortage shortage = ledger.shortageOfMove(Market.NONE, to);
    if (shortage != null && (widest == null || shortage.size() > widest.size())) {
      widest = shortage;
      widestSlack = constraints.cost(to) - shortage.amount();
    }
    return shortage;
  }

  /** Only giving up a place that these supervisors alone pay for can relieve them. */
  private boolean isPaidWithin(int project, Shortage shortage) {
    return project != Market.NONE && shortage.covers(constraints.teams(), project);
  }

  private boolean isFull(int project) {
    return headCounts[project] >= constraints.capacity(project);
  }

  private int limitInTheWay(int from, int given, int to, int taken) {
    for (int index = 0; index < constraints.limitCount(to); index++) {
      int limit = constraints.limit(to, index);
      if (limitSlack[limit] + weightIn(limit, from) * given
          < constraints.limitWeight(to, index) * taken) {
        return limit;
      }
    }
    return Market.NONE;
  }

  private long weightIn(int limit, int project) {
    for (int index = 0;
        project != Market.NONE && index < constraints.limitCount(project);
        index++) {
      if (constraints.limit(project, index) == limit) {
        return constraints.limitWeight(project, index);
      }
    }
    return 0;
  }

  private static String overspending(
      Obstacle shortage, String project, UnaryOperator<String> names) {
    String where = " for " + project + " and any other places that nobody else can ";
    return shortage.inPlaces()
        ? Words.list(Naming.each(shortage.supervisors(), names))
            + " would need room for "
            + Words.count(shortage.shortfall().longValue(), "more student")
            + where
            + "supervise."
        : shortage.describe(names) + where + "pay for.";
  }

  private Obstacle budgetObstacle(Shortage shortage, List<String> team) {
    BigDecimal amount = constraints.shown(constraints.money(shortage.amount()));
    return new Obstacle(
        Obstacle.Kind.BUDGET,
        "",
        idsOf(shortage),
        amount,
        constraints.countsPlaces(),
        team.isEmpty() || team.size() == shortage.size()
            ? List.of()
            : List.of(new TopUp(amount, team)));
  }

  private List<String> idsOf(Shortage shortage) {
    if (shortage.size() <= LONGEST_PLAIN_LIST) {
      return shortage.supervisors().mapToObj(constraints::supervisorId).toList();
    }
    return rosters.computeIfAbsent(
        shortage.withoutAmount(),
        group -> new Roster(constraints::supervisorId, group.first(), group.members()));
  }
}
