package dev.cutoff.core.outcome;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.audit.Queues;
import dev.cutoff.core.audit.Room;
import dev.cutoff.core.audit.internal.PartyAudit;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.rules.internal.Parties;
import dev.cutoff.core.spec.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cutoffs and queues of a cutoff stable matching. Immutable. */
public final class Standings {
  private final Allocation allocation;
  private final Market market;
  private final Matching matching;
  private final IntLists queues;
  private final List<Standing> byProject;
  private final Map<Integer, List<String>> rooms = new HashMap<>();
  private final Map<String, String> supervisorNames;

  /**
   * Null unless there are rules about people. It tries moves, so it is asked under this one's lock.
   */
  private final @Nullable PartyAudit ofParties;

  /** For a market that was stated without ties. */
  public Standings(Market market, Matching matching) {
    this(Allocation.of(market, matching));
  }

  public Standings(Allocation allocation) {
    this.allocation = allocation;
    market = allocation.witness();
    matching = allocation.matching();
    queues = Queues.of(market, matching);
    supervisorNames = Naming.supervisorNames(allocation.stated().lists().drawn().constraints());
    int[] headCounts = market.constraints().headCounts(matching);
    ofParties =
        market.constraints().hasRulesAboutPeople()
            ? new PartyAudit(TiedMarket.of(market), matching)
            : null;
    Room room = new Room(market.constraints(), headCounts);
    for (int project = 0;
        ofParties != null
            && market.constraints().rulebook().rooms().count() > 0
            && project < headCounts.length;
        project++) {
      rooms.put(project, ofParties.roomsOf(project));
    }
    byProject =
        IntStream.range(0, headCounts.length)
            .mapToObj(project -> standing(project, headCounts[project], room))
            .toList();
  }

  private Standing standing(int project, int filled, Room room) {
    int cutoff = 0;
    Obstacle obstacle = Obstacle.NONE;
    if (queues.size(project) > 0) {
      int slot = queues.get(project, 0);
      cutoff = market.applicantCount() - (slot - market.rankings().start(project)) + 1;
      int first = market.rankings().at(slot);
      obstacle =
          ofParties == null
              ? orUnseen(room.obstacleTo(matching.projectOf(first), project))
              : stop(first, project).obstacle();
    }
    int capacity = allocation.stated().lists().drawn().constraints().capacity(project);
    if (capacity > market.constraints().capacity(project)) {
      obstacle = Obstacle.of(Obstacle.Kind.CLOSED);
    }
    return new Standing(
        market.projectId(project), capacity, filled, cutoff, queues.size(project), obstacle);
  }

  /**
   * The goal that settles ties takes no outside rules, and leaves a fair move only for even loads.
   */
  private Obstacle orUnseen(Obstacle obstacle) {
    return obstacle.kind() != Obstacle.Kind.NONE
        ? obstacle
        : Obstacle.of(
            allocation.tieBreak() == TieBreak.BEST
                ? Obstacle.Kind.BALANCE
                : Obstacle.Kind.OUTSIDE_RULE);
  }

  /** Under rules about people, each who waits has an obstacle of their own. */
  synchronized PartyAudit.Stop stop(int applicant, int project) {
    PartyAudit.Stop stop =
        requireNonNull(ofParties)
            .stop(market.constraints().rulebook().parties().of(applicant), project);
    return new PartyAudit.Stop(
        orUnseen(stop.obstacle()), stop.placesLeft(), stop.skipped(), stop.lowerAreNeeded());
  }

  /** What stops one applicant at a project; nothing unless they wait there. */
  public Optional<Obstacle> obstacleFor(int applicant, int project) {
    Parties parties = market.constraints().rulebook().parties();
    if (!allocation.prefers(applicant, project)
        || parties
            .members(parties.of(applicant))
            .anyMatch(member -> market.rankOf(project, member) == Market.NONE)) {
      return Optional.empty();
    }
    return Optional.of(
        ofParties == null || market.constraints().capacity(project) == 0
            ? byProject.get(project).obstacle()
            : stop(applicant, project).obstacle());
  }

  /** The ids of the rooms that serve the project, in one way of sharing them out. */
  public List<String> rooms(int project) {
    return rooms.getOrDefault(project, List.of());
  }

  public Allocation allocation() {
    return allocation;
  }

  /** Those in a project's queue who said that they would rather be there; the rest tied it. */
  public IntStream preferring(int project) {
    return Arrays.stream(queues.toArray(project))
        .map(market.rankings()::at)
        .filter(applicant -> allocation.prefers(applicant, project));
  }

  /** What stops the project's next applicant, in words. */
  public String reason(int project) {
    Obstacle obstacle = byProject.get(project).obstacle();
    Parties parties = market.constraints().rulebook().parties();
    if (obstacle.kind() == Obstacle.Kind.TEAM) {
      int first = market.rankings().at(queues.get(project, 0));
      return "the next in line is a team of "
          + parties.heads(parties.of(first))
          + ", which does not fit in the "
          + Words.count(stop(first, project).placesLeft(), "place")
          + " left";
    }
    if (obstacle.kind() != Obstacle.Kind.CLOSED) {
      return obstacle.kind() == Obstacle.Kind.BUDGET
              && (obstacle.isOfPool() || market.constraints().isItemised())
          ? obstacle.describeLack("the next applicant", this::supervisorName)
          : obstacle.describe();
    }
    if (!obstacle.limit().isEmpty()) {
      return "did not run: it needs the minimum of the limit "
          + Words.quote(obstacle.limit())
          + ", and was not among the projects chosen to run";
    }
    int needed = market.constraints().minimum(project);
    long wanted = preferring(project).map(parties::size).sum();
    return "did not run: it needs "
        + needed
        + ", and "
        + wanted
        + " wanted it"
        + (wanted < needed ? "" : ", but it was not among the projects chosen to run");
  }

  /** Their name, or else their id. */
  public String supervisorName(String id) {
    return supervisorNames.getOrDefault(id, id);
  }

  /** The witness. */
  public Market market() {
    return market;
  }

  public Matching matching() {
    return matching;
  }

  /** For each project, the ranking slots of those who wait there, best first. */
  public IntLists queues() {
    return queues;
  }

  /** In the project order. */
  public List<Standing> byProject() {
    return byProject;
  }
}
